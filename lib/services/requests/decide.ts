import type { User } from "@/lib/core/model/holders";
import { unwrap } from "@/lib/core/model/refusal";
import { plan } from "@/lib/core/plan/plan";
import { approvalOf, endOf, refuse, type Wish } from "@/lib/core/rules/request";
import type { Commit } from "@/lib/store/commit";
import { itemAbout } from "@/lib/store/items";
import type { Origin } from "@/lib/store/journal";
import { closeRequest, type Verdict } from "@/lib/store/requests";
import { execute } from "../changes/execute";
import { preview, type Preview } from "../changes/preview";
import type { Proposal } from "../changes/proposal";
import { writeAs } from "../changes/refusals";
import type { Notice } from "../notifications/notice";
import { notify } from "../notifications/notify";
import { callerIn, entryBy, type Caller } from "@/lib/runtime/caller";
import type { Transaction } from "@/lib/runtime/ledger";
import { refuse as refuseRequest } from "@/lib/runtime/reasons";
import { digest } from "@/lib/runtime/secrets";
import { remarkInput, requestInput, requireToDecide } from "./find";

export const decisionInput = requestInput.extend({ note: remarkInput.optional() });

interface Answer {
  readonly id: number;
  readonly note?: string | undefined;
}

function noticeOf(id: number, names: { user: User; role: string; by: string }, verdict: Verdict): Notice {
  const values = { id, ...names, user: names.user.name, state: verdict.state };
  const [time, quote] = [verdict.until, verdict.note];
  return { type: "request.decided", to: [names.user], values, time, quote, page: `/requests/${id}` };
}

/** Closes the request and tells its maker. `origin` is given where no change has made a history entry. */
async function settle(
  transaction: Transaction,
  caller: Caller,
  id: number,
  wish: Wish,
  verdict: Verdict,
  origin?: Origin,
) {
  const { tx, state, record } = transaction;
  const names = { user: wish.user.name, role: wish.role.name };
  if (!(await closeRequest(tx, id, verdict, caller.user.name, caller.now))) throw refuse("closed");
  const about = { request: id, ending: verdict.state };
  if (origin) await record(entryBy(caller, "requestClosed", origin, { about }), [itemAbout(state, names)]);
  const notice = noticeOf(id, { ...names, user: wish.user, by: caller.user.name }, verdict);
  await notify(caller.runtime, transaction, [notice]);
}

/** If a change that was interrupted and has been found in force is an approval, closes its request. */
export async function settleInterrupted(
  runtime: Parameters<typeof notify>[0],
  transaction: Transaction,
  { entry: { detail, actor, at }, changes, note }: Pick<Commit, "entry" | "changes"> & Pick<Proposal, "note">,
): Promise<void> {
  const id = detail?.about?.request;
  const joined = changes.filter((each) => each.kind === "membership").find(({ op }) => op === "add");
  if (typeof id !== "number" || !joined || !actor) return;
  const verdict = { state: "approved", note, until: joined.until ?? undefined } as const;
  const names = { user: transaction.state.requireUser(joined.user), role: joined.role, by: actor.name };
  if (await closeRequest(transaction.tx, id, verdict, actor.name, at))
    await notify(runtime, transaction, [noticeOf(id, names, verdict)]);
}

/** An approval's outcome apart from the moment that its time counts from, which is never that of its preview. */
const outlineOf = (wish: Wish, now: number): string =>
  digest(JSON.stringify([approvalOf(wish, now).map(({ type }) => type), endOf(wish, 0)]));

/** The approver's own change, by their rights and from the time of the moment at which it is decided. */
function approvalProposal(caller: Caller, { id, note }: Answer, onPlan: (outline: string) => void): Proposal {
  let planned: { wish: Wish; until: number } | undefined;
  return {
    commands: [],
    origin: "request",
    about: { request: id },
    note,
    async draft(actor) {
      const wish = await requireToDecide(caller.runtime.store.read, actor, id);
      onPlan(outlineOf(wish, actor.now));
      planned = { wish, until: endOf(wish, actor.now) };
      return unwrap(plan(actor, approvalOf(wish, actor.now)));
    },
    async alongside(transaction, { entryId }) {
      if (!planned) throw new Error("A request was approved without having been planned");
      const changed = entryId !== undefined;
      const verdict = { state: "approved", note, until: changed ? planned.until : undefined } as const;
      await settle(
        transaction,
        callerIn(caller, transaction.state),
        id,
        planned.wish,
        verdict,
        changed ? undefined : "request",
      );
    },
  };
}

export async function previewApproval(caller: Caller, { id }: Answer): Promise<Preview> {
  let fingerprint = "";
  const shown = await preview(
    caller,
    approvalProposal(caller, { id }, (outline) => (fingerprint = outline)),
  );
  return { ...shown, fingerprint };
}

export async function approve(caller: Caller, decision: Answer & { expected?: string | undefined }): Promise<void> {
  const requireAsPreviewed = (outline: string): void => {
    if (outline !== (decision.expected ?? outline)) throw refuseRequest("previewStale");
  };
  await execute(caller, approvalProposal(caller, decision, requireAsPreviewed));
}

export function deny(asking: Caller, { id, note }: Answer, origin: Origin): Promise<void> {
  const asked = { event: "requestClosed", origin, about: { request: id, ending: "denied" } } as const;
  return writeAs(asking, asked, async (transaction, caller) => {
    const wish = await requireToDecide(transaction.tx, caller, id);
    await settle(transaction, caller, id, wish, { state: "denied", note }, origin);
  });
}
