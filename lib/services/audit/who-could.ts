import { z } from "zod";
import { isPartOf, whoCan, type Reach } from "@/lib/core/analysis/who-can";
import { coveringPaths, EVERYTHING, isPattern, stemOf, type Path } from "@/lib/core/model/path";
import { gives, type Privilege } from "@/lib/core/model/privilege";
import { isScope } from "@/lib/core/model/scope";
import type { Target } from "@/lib/core/plan/targets";
import { fullNameFor } from "@/lib/core/rules/profile";
import { may } from "@/lib/core/rules/authority";
import { grantsHeldBy } from "@/lib/core/rules/listing";
import { check } from "@/lib/core/rules/verdict";
import type { Span } from "@/lib/store/spans";
import type { Caller } from "@/lib/runtime/caller";
import { timeInput } from "@/lib/runtime/input";
import { pageInput, pageOf } from "@/lib/runtime/paging";
import { targetOf, whoCanInput } from "../access/who-can";
import { actorAt, caveat, periodOf, type Period } from "./moment";
import { bearersIn, type Bearer } from "./stretches";

type Asked = z.output<typeof whoCanInput>;

/** The grants that could bear on a question, and the memberships of the roles that held them. */
async function spansFor({ state }: Caller, { spans }: Period, { privilege, path }: Target, reach: Reach) {
  // SYSTEM reaches every table, and is filed with the global privileges.
  const paths: Path[] = [...coveringPaths(path), ...(isScope(path) ? [EVERYTHING] : [])];
  const covering = await spans.under("grant", paths);
  const below = reach === "part" && isPattern(path) ? await spans.below(stemOf(path)) : [];
  const isEnough = ({ name }: Span): boolean => gives(state.vocabulary, { privilege: name as Privilege }, privilege);
  const grants = [...covering, ...below.filter(({ target }) => !paths.includes(target as Path))].filter(isEnough);
  const holders = grants.map(({ holderId }) => String(holderId));
  return [...grants, ...(await spans.under("membership", holders))];
}

/** History holds rights, and not which views there were. */
const caveatsOf = ({ state }: Caller, { caveats }: Period, { privilege }: Target) =>
  privilege === "READ_DATA" && state.vocabulary.tableGlobals ? [...caveats, caveat("views")] : caveats;

export async function whoCanAt(caller: Caller, { reach, limit, cursor, ...asked }: Asked, at: number) {
  may.listUsers.require(caller);
  const [target, moment] = [targetOf(caller, asked), await periodOf(caller, at, at)];
  const actor = await actorAt(caller, moment, await spansFor(caller, moment, target, reach));
  const answer = whoCan(actor, target, { reach, limit, after: cursor ?? undefined });
  return { ...answer, caveats: caveatsOf(caller, moment, target) };
}

/** Everyone who could at some time in a period, in order of name. */
export async function bearersOf(caller: Caller, period: Period, target: Target, reach: Reach): Promise<Bearer[]> {
  may.listUsers.require(caller);
  return bearersIn(caller, period, await spansFor(caller, period, target, reach), (state, user, now) => {
    const { allowed, via } = check(state, user, target.privilege, target.path, now);
    if (reach === "whole") return via;
    return allowed ? [] : grantsHeldBy(state, user, now).filter((grant) => isPartOf(state, target, grant));
  });
}

export async function whoCould(caller: Caller, asked: Omit<Asked, "limit">, from: number, to = caller.now) {
  may.listUsers.require(caller);
  const [target, period] = [targetOf(caller, asked), await periodOf(caller, from, to)];
  const bearers = await bearersOf(caller, period, target, asked.reach);
  return { ...target, bearers, caveats: caveatsOf(caller, period, target) };
}

const CHANGES = ["gained", "lost", "kept", "between"] as const;

export const whoCouldInput = whoCanInput.omit({ limit: true, cursor: true }).extend({
  from: timeInput,
  to: timeInput.optional(),
  change: z.enum(CHANGES).optional(),
  page: pageInput.shape.page,
});

/** For the page, to which one moment is a period that ends as it begins. */
export async function whoCouldPage(
  caller: Caller,
  { from, to, change, page, ...asked }: z.output<typeof whoCouldInput>,
) {
  const { bearers, ...rest } = await whoCould(caller, asked, from, to);
  const having = (wanted: Bearer["change"]): Bearer[] => bearers.filter((bearer) => bearer.change === wanted);
  return {
    ...rest,
    counts: CHANGES.map((each) => ({ change: each, count: having(each).length })),
    ...pageOf(change ? having(change) : bearers, { page }, (bearer) => ({
      ...bearer,
      fullName: fullNameFor(caller, caller.state.usersById.get(bearer.id)),
    })),
  };
}
