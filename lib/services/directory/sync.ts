import type { Change } from "@/lib/core/model/change";
import { attemptAsync, Refused, type Message, type Refusal } from "@/lib/core/model/refusal";
import type { Leaver } from "@/lib/core/plan/directory";
import { requireManagesBoth } from "@/lib/core/rules/authority";
import { readSync, saveGroups, saveSync } from "@/lib/store/directory";
import { requireMayChange, tokenScopeOf } from "@/lib/runtime/admission";
import { systemCaller, type Caller } from "@/lib/runtime/caller";
import { refuse as refuseRequest } from "@/lib/runtime/reasons";
import type { Job } from "@/lib/runtime/runtime";
import type { Settings } from "@/lib/runtime/settings";
import { execute } from "../changes/execute";
import type { Preview } from "../changes/preview";
import { recordingRefusal } from "../changes/refusals";
import { tallyOf, recordRun, type Findings } from "./runs";
import { refuse, requireSource, sourceOf } from "./source";
import { proposalFor, survey, type Survey } from "./survey";

/** What a sync would do, or has done. */
export interface SyncReport extends Preview, Findings {
  readonly applied: boolean;
  /** Why it is applied only once a person has confirmed it. */
  readonly hold: Message | null;
  readonly peopleCount: number;
  /** They have no password. */
  readonly newUsers: readonly string[];
}

function reportOn(found: Survey, made?: readonly Change[]): SyncReport {
  const changes = made ?? found.changes;
  return {
    ...found.preview,
    ...tallyOf(changes, found.leftovers),
    applied: made !== undefined,
    hold: made ? null : (found.hold ?? null),
    peopleCount: found.peopleCount,
    newUsers: changes.flatMap((change) => (change.kind === "user" ? change.user : [])),
  };
}

export async function previewSync(caller: Caller): Promise<SyncReport> {
  requireManagesBoth(caller);
  return reportOn(await survey(caller));
}

/** Someone who is moved or renamed during a reading can be missing from it, so a removal takes two that agree. */
async function surveyTwice(caller: Caller): Promise<Survey> {
  const first = await survey(caller);
  if (first.leavers.length === 0 || first.hold) return first;
  const keyOf = ({ id, roles }: Leaver): string => JSON.stringify([id, roles]);
  const [before, second] = [new Set(first.leavers.map(keyOf)), await survey(caller)];
  return { ...second, leavers: second.leavers.filter((leaver) => before.has(keyOf(leaver))) };
}

/** Removals go first and by themselves, so that a joiner whom the server refuses keeps no leaver in. */
async function carryOut(caller: Caller, found: Survey, number: number, made: (readonly Change[])[]): Promise<void> {
  const { leavers, joiners, changes } = found;
  if (changes.length === 0) return;
  await caller.runtime.store.write(async (tx) => {
    if ((await readSync(tx)).number !== number) throw refuse("overtaken");
    await saveSync(tx, { number: number + 1 });
  });
  if (leavers.length > 0) made.push((await execute(caller, proposalFor(leavers, []))).changes);
  if (joiners.length > 0) made.push((await execute(caller, proposalFor([], joiners))).changes);
}

function requireMayApply(caller: Caller): void {
  requireManagesBoth(caller);
  requireMayChange(caller.session);
}

/** These say nothing of the directory or the server, and so are no run. */
const isNoRun = (refusal: Refusal): boolean =>
  refuse.is(refusal, "overtaken") || refuseRequest.is(refusal, "previewStale");

/** One run. `expected` is the fingerprint of a preview: from a person it releases a hold, and starts the timed runs. */
export async function applySync(caller: Caller, expected?: string): Promise<SyncReport> {
  await recordingRefusal(caller, { origin: "directory" }, () => requireMayApply(caller));
  const { settings, store, ledger } = caller.runtime;
  const { base } = requireSource(settings);
  const isConfirmed = expected !== undefined && tokenScopeOf(caller.session) === undefined;
  const { number } = await readSync(store.read);
  const made: (readonly Change[])[] = [];
  const result = await attemptAsync(async () => {
    const found = await (expected === undefined ? surveyTwice(caller) : survey(caller));
    if (expected !== undefined && expected !== found.preview.fingerprint) throw refuseRequest("previewStale");
    const why = isConfirmed ? undefined : found.hold;
    if (!why) await carryOut(caller, found, number, made);
    const report = reportOn(found, why ? undefined : made.flat());
    const { summary, leftovers, leftoverCount } = report;
    await ledger.write(async (transaction) => {
      if (!why) await saveGroups(transaction.tx, found.remembered, found.toRemember(transaction.state));
      if (isConfirmed) await saveSync(transaction.tx, { startedFor: base });
      await recordRun(caller, transaction, { outcome: why ? "held" : "done", why, summary, leftovers, leftoverCount });
    });
    return report;
  });
  if (result.ok) return result.value;
  const failure = { outcome: "failed", why: result.refusal, ...tallyOf(made.flat(), []) } as const;
  if (!isNoRun(result.refusal)) await ledger.write((transaction) => recordRun(caller, transaction, failure));
  throw new Refused(result.refusal);
}

export function directoryJobs(settings: Settings): Job[] {
  const source = sourceOf(settings);
  if (!source) return [];
  const run: Job["run"] = async (runtime) => {
    if ((await readSync(runtime.store.read)).startedFor !== source.base) return;
    const result = await attemptAsync(async () => applySync(await systemCaller(runtime)));
    const why = result.ok ? result.value.hold : result.refusal;
    if (why) runtime.log.warn({ why }, "the sync with the directory was not applied");
  };
  return [{ name: "follow the directory", everySeconds: settings.GRANTREE_LDAP_SYNC_SECONDS, run }];
}
