import { DAY } from "@/lib/core/model/time";
import { requireSeesEverything } from "@/lib/core/rules/authority";
import { formatHead, readHead, type Head } from "@/lib/store/chain";
import { findVerification, saveVerification, verifyDatabase } from "@/lib/store/verify";
import { processWide } from "@/lib/runtime/process-wide";
import type { Caller } from "@/lib/runtime/caller";
import type { Job, Runtime } from "@/lib/runtime/runtime";
import { adminsOf } from "../notifications/notice";
import { notify } from "../notifications/notify";
import { describeProblems } from "./problems";

export function headOf(caller: Caller): Promise<Head> {
  requireSeesEverything(caller);
  return readHead(caller.runtime.store.read);
}

/** The head, and what the console found when it last verified. */
export async function describeRecord(caller: Caller) {
  const head = formatHead(await headOf(caller));
  const last = await findVerification(caller.runtime.store.read);
  const verified = last && { at: last.at, entries: last.entries, restores: last.restores };
  return { head, verified, problems: describeProblems(last?.problems ?? []) };
}

async function verifyAndKeep({ store, clock, log }: Runtime): Promise<boolean> {
  const at = clock();
  const found = await store.apart(verifyDatabase);
  await store.write((tx) => saveVerification(tx, at, found));
  if (found.problems.length > 0) log.error({ problems: found.problems }, "history does not verify");
  return found.problems.length === 0;
}

const running = processWide("verifications", new WeakMap<Runtime, Promise<boolean>>());

/** It reads all of history, so those who ask meanwhile share one run. */
function verifyOnce(runtime: Runtime): Promise<boolean> {
  const run = running.get(runtime) ?? verifyAndKeep(runtime).finally(() => running.delete(runtime));
  running.set(runtime, run);
  return run;
}

export async function verifyNow(caller: Caller): Promise<{ isWhole: boolean }> {
  requireSeesEverything(caller);
  return { isWhole: await verifyOnce(caller.runtime) };
}

/** A chain proves nothing unless its head is kept elsewhere. */
const publishHead: Job = {
  name: "history-head",
  everySeconds: DAY / 1000,
  async run(runtime) {
    const head = await readHead(runtime.store.read);
    if (head.id === 0) return;
    runtime.log.info({ head: formatHead(head) }, "the head of history");
    await runtime.ledger.write((transaction) =>
      notify(runtime, transaction, [
        { type: "history.head", to: [], values: { id: String(head.id), hash: head.hash }, page: "/audit" },
      ]),
    );
  },
};

const verifyDaily: Job = {
  name: "history-verify",
  everySeconds: DAY / 1000,
  async run(runtime) {
    if (await verifyOnce(runtime)) return;
    await runtime.ledger.write((transaction) => {
      const { state } = transaction;
      const auditors = [...state.withAttribute("auditor").values()].flatMap((holders) => [...holders]);
      const to = [...adminsOf(state), ...auditors.filter((holder) => holder.kind === "user")];
      return notify(runtime, transaction, [{ type: "history.broken", to, values: {}, page: "/audit" }]);
    });
  },
};

export const auditJobs = [publishHead, verifyDaily];
