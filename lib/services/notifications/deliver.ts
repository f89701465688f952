import { DAY, MINUTE } from "@/lib/core/model/time";
import { deleteNotifications, dueFor, firstDue, updateNotifications, type Channel } from "@/lib/store/notifications";
import type { BaseRuntime, Job } from "@/lib/runtime/runtime";
import type { Settings } from "@/lib/runtime/settings";
import { relayOf, webhookOf } from "./channels";
import { mailBundle, postBundle, type Bundle, type Failure } from "./send";

/** A chat gets one message a run, and so 12 a minute. DingTalk and WeCom allow 20. */
const EVERY_SECONDS = 5;
/** News waits this long for more, so that what one person does in a few clicks arrives together. */
const SETTLE_MS = 2000;
/** How long a bundle is one instance's. It keeps moving this forward; if it is killed, another takes over. */
const HOLD_MS = 30_000;
const FIRST_RETRY_MS = 15_000;
const LONGEST_WAIT_MS = 10 * MINUTE;
const GIVE_UP_MS = 3 * DAY;
const PROBLEM_LENGTH = 300;

interface Carrier {
  readonly channel: Channel;
  readonly merges: boolean;
  readonly bundlesPerRun: number;
  readonly send: (runtime: BaseRuntime, bundle: Bundle) => Promise<Failure | undefined>;
}

async function take({ store, clock }: BaseRuntime, { channel, merges }: Carrier): Promise<Bundle | undefined> {
  if (!(await firstDue(store.read, channel, clock() - SETTLE_MS))) return undefined;
  return store.write(async (tx) => {
    const first = await firstDue(tx, channel, clock() - SETTLE_MS);
    if (!first) return undefined;
    const [head = first, ...rest] = merges ? await dueFor(tx, channel, first.userId, clock()) : [];
    await updateNotifications(tx, [head, ...rest], { dueAt: new Date(clock() + HOLD_MS) });
    return [head, ...rest] as const;
  });
}

async function sendHolding(runtime: BaseRuntime, { send }: Carrier, bundle: Bundle): Promise<Failure | undefined> {
  const { store, clock, log } = runtime;
  const holding = setInterval(() => {
    store
      .write((tx) => updateNotifications(tx, bundle, { dueAt: new Date(clock() + HOLD_MS) }))
      .catch((error: unknown) => log.warn({ err: error }, "could not hold on to a notification"));
  }, HOLD_MS / 3);
  return send(runtime, bundle).finally(() => clearInterval(holding));
}

async function noteFailure({ store, clock, log }: BaseRuntime, bundle: Bundle, failure: Failure): Promise<void> {
  const [{ channel, attempts }] = bundle;
  const problem = failure.problem.replace(/[\p{Cc}\p{Cs}]+/gu, " ").slice(0, PROBLEM_LENGTH);
  const dueAt = new Date(clock() + Math.min(FIRST_RETRY_MS * 2 ** attempts, LONGEST_WAIT_MS));
  const hopeless = bundle.filter(({ createdAt }) => failure.isFinal || clock() - createdAt.getTime() > GIVE_UP_MS);
  await store.write(async (tx) => {
    await updateNotifications(tx, bundle, { attempts: attempts + 1, problem, dueAt });
    await updateNotifications(tx, hopeless, { dueAt: null });
  });
  log.warn({ channel, problem, count: bundle.length }, "could not send a notification");
}

async function deliver(runtime: BaseRuntime, carrier: Carrier): Promise<void> {
  // Stopping the console waits for this run.
  const endAt = runtime.clock() + EVERY_SECONDS * 1000;
  for (let sent = 0; sent < carrier.bundlesPerRun && runtime.clock() < endAt; sent++) {
    const bundle = await take(runtime, carrier);
    if (!bundle) return;
    const failure = await sendHolding(runtime, carrier, bundle);
    if (failure) await noteFailure(runtime, bundle, failure);
    else await runtime.store.write((tx) => deleteNotifications(tx, bundle));
  }
}

/** A job for each channel that is set up, so that one that is down holds up no other. */
export function deliveryJobs(settings: Settings): Job[] {
  const [relay, webhook, carriers] = [relayOf(settings), webhookOf(settings), new Array<Carrier>()];
  if (relay) {
    const send: Carrier["send"] = (runtime, bundle) => mailBundle(runtime, relay, bundle);
    carriers.push({ channel: "mail", merges: true, bundlesPerRun: Infinity, send });
  }
  if (webhook) {
    const send: Carrier["send"] = (runtime, bundle) => postBundle(runtime, webhook, bundle);
    const isChat = webhook.format !== "standard";
    carriers.push({ channel: "webhook", merges: isChat, bundlesPerRun: isChat ? 1 : Infinity, send });
  }
  return carriers.map((carrier) => ({
    name: `send by ${carrier.channel}`,
    everySeconds: EVERY_SECONDS,
    run: (runtime) => deliver(runtime, carrier),
  }));
}
