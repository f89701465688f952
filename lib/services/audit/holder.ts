import { z } from "zod";
import type { Grant, Holder } from "@/lib/core/model/change";
import { ADMIN_ID, rolesOf, sortedNames, type Role, type User } from "@/lib/core/model/holders";
import { FIRST_ADMIN } from "@/lib/core/model/name";
import { isoTime } from "@/lib/core/model/time";
import { may, requireMayInspect, type Actor } from "@/lib/core/rules/authority";
import { grantsHeldBy, memberNames } from "@/lib/core/rules/listing";
import { GONE } from "@/lib/core/rules/past";
import { fullNameFor } from "@/lib/core/rules/profile";
import { firstOf } from "@/lib/runtime/paging";
import { check } from "@/lib/core/rules/verdict";
import type { Caller } from "@/lib/runtime/caller";
import { holderInput, timeInput } from "@/lib/runtime/input";
import { checkPaths } from "../access/check";
import { readTarget } from "../access/explain";
import { actorAt, periodOf, rolesIn, type Period } from "./moment";
import { refuse } from "./reasons";

const LISTED = 1000;

/**
 * Whom a name means at a moment: whoever had it then, or else whoever has it today.
 * Someone who may not list all users or roles sees only today's bearer of the name, never a namesake.
 */
async function idMeant(caller: Caller, { spans }: Period, holder: Holder): Promise<number | undefined> {
  const today = caller.state.getHolder(holder)?.id;
  if (!(holder.kind === "user" ? may.listUsers : may.listRoles)(caller)) return today;
  const [then] = await spans.under(holder.kind, [holder.name]);
  return then?.holderId ?? today ?? (holder.kind === "user" && holder.name === FIRST_ADMIN.name ? ADMIN_ID : undefined);
}

interface Then {
  readonly actor: Actor;
  /** Undefined if they did not exist. */
  readonly holder: User | Role | undefined;
}

/** A user with their roles, or a role with its members, as they were at a moment. */
async function loadHolder(caller: Caller, moment: Period, id: number | undefined, withMembers = false): Promise<Then> {
  const own = id === undefined ? [] : await moment.spans.heldBy([id]);
  const members = withMembers ? await moment.spans.under("membership", [String(id)]) : [];
  const actor = await actorAt(caller, moment, [...own, ...(await moment.spans.heldBy(rolesIn(own))), ...members]);
  const role = own.find(({ kind }) => kind === "role");
  return { actor, holder: role ? actor.state.roles.get(role.target) : actor.state.usersById.get(id ?? -1) };
}

const absent = ({ kind, name }: Holder, at: number): Error =>
  refuse(kind === "user" ? "noUserThen" : "noRoleThen", { name, at: isoTime(at) }, { field: kind });

async function userAt(caller: Caller, name: string, at: number) {
  may.inspectUser.require(caller, name);
  const [moment, named] = [await periodOf(caller, at, at), { kind: "user", name } as const];
  const { actor, holder } = await loadHolder(caller, moment, await idMeant(caller, moment, named));
  if (!holder) throw absent(named, at);
  return { actor, user: holder.name, caveats: moment.caveats };
}

export async function checkAt(caller: Caller, asked: Parameters<typeof checkPaths>[1], at: number) {
  const { actor, user, caveats } = await userAt(caller, asked.user, at);
  return { ...checkPaths(actor, { ...asked, user }), caveats };
}

/** For the page. Nothing can be done about the past, so it has no fixes. */
export async function explainAt(caller: Caller, asked: { user: string; privilege: string; path: string; at: number }) {
  const { actor, user, caveats } = await userAt(caller, asked.user, asked.at);
  const { privilege, path } = readTarget(actor, asked);
  const then = actor.state.requireUser(user);
  const { via } = check(actor.state, then, privilege, path, actor.now);
  return { user, fullName: fullNameFor(caller, caller.state.usersById.get(then.id)), privilege, via, caveats };
}

/** A user's roles, or a role's members, each by a key that outlasts a renaming. */
function linksOf(caller: Caller, { actor: { state, now }, holder }: Then) {
  if (!holder) return new Map<number, never>();
  const others =
    holder.kind === "user"
      ? sortedNames(rolesOf(holder, now)).map((name) => state.requireRole(name))
      : memberNames(holder, now).map((name) => state.requireUser(name));
  return new Map(
    others.map(({ id, name }) => [id, { name, fullName: fullNameFor(caller, caller.state.usersById.get(id)) }]),
  );
}

function grantsOf({ actor: { state, now }, holder }: Then): Map<string, Grant> {
  const keyOf = ({ holder: { kind, name }, privilege, path, grantOption }: Grant): string =>
    JSON.stringify([kind === "role" && name, privilege, path, grantOption]);
  return new Map((holder ? grantsHeldBy(state, holder, now) : []).map((grant) => [keyOf(grant), grant]));
}

function compared<Key, Item>(now: ReadonlyMap<Key, Item>, before: ReadonlyMap<Key, Item> | undefined) {
  const cut = (items: Item[]) => firstOf(items, LISTED);
  const only = (these: typeof now, others: typeof now) =>
    cut([...these].flatMap(([key, item]) => (others.has(key) ? [] : [item])));
  return { held: cut([...now.values()]), gained: only(now, before ?? now), lost: only(before ?? now, now) };
}

export const holdingsInput = z.object({ holder: holderInput, at: timeInput.optional(), since: timeInput.optional() });

/** What a user or role held at a moment, and with `since`, what of that was gained and lost after an earlier one. */
export async function holdingsAt(caller: Caller, { holder, at = caller.now, since }: z.output<typeof holdingsInput>) {
  requireMayInspect(caller, holder);
  const period = await periodOf(caller, since ?? at, at);
  const start = since === undefined ? undefined : await periodOf(caller, period.from, period.from);
  const end = start ? await periodOf(caller, at, at) : period;
  const id = (await idMeant(caller, end, holder)) ?? (start && (await idMeant(caller, start, holder)));
  const isToday = id !== undefined && caller.state.getHolder(holder)?.id === id;
  const withMembers = holder.kind === "role" && may.listMembers(caller, isToday ? holder.name : GONE);
  const then = await loadHolder(caller, end, id, withMembers);
  const before = start && (await loadHolder(caller, start, id, withMembers));
  const found = then.holder ?? before?.holder;
  if (!found) throw absent(holder, at);
  return {
    name: found.name,
    existed: then.holder !== undefined,
    grants: compared(grantsOf(then), before && grantsOf(before)),
    /** A user's roles, or a role's members. Null for someone who may not list them. */
    links:
      holder.kind === "user" || withMembers ? compared(linksOf(caller, then), before && linksOf(caller, before)) : null,
    caveats: period.caveats,
  };
}
