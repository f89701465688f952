import { inverseOf, subjectsOf, type Change, type Fact, type Holder } from "../model/change";
import { commandFor, type Command } from "../model/command";
import { belongingsOf } from "../model/facts";
import { asOfToday, GONE, isReversible, userWithId, withNames, type Past } from "../rules/past";
import { isCurrent } from "../model/holders";
import type { State } from "../model/state";

export interface Undoing {
  /** They take back every change that nothing is in the way of. */
  readonly commands: readonly Command[];
  /** The facts that have been added or removed since, and keep a change from being taken back. */
  readonly obstacles: readonly Past[];
  /** Memberships that are not restored, because their end time has passed. */
  readonly lapsed: number;
  /** Users who come back without a password. */
  readonly passwordless: number;
}

/** Whether a former membership was removed before its end time, rather than ran out. Only history knows. */
export type LeftEarly = (userId: number, roleId: number) => boolean;

const KINDS = ["user", "role"] as const;

/** What a fact is about, whatever its grant option, end time or value. */
const slotOf = ({ fact, userId, roleId }: Past): string =>
  [fact.kind, userId, roleId, fact.kind === "grant" ? [fact.privilege, fact.path] : "name" in fact && fact.name].join();

const valueOf = (fact: Fact): unknown =>
  fact.kind === "grant"
    ? fact.grantOption
    : fact.kind === "membership"
      ? fact.until
      : "value" in fact
        ? fact.value
        : true;

const idOf = (past: Past, kind: Holder["kind"]): number | null => (kind === "user" ? past.userId : past.roleId);

const existenceOf = (kind: Holder["kind"], name: string, id: number | null): Past =>
  kind === "user"
    ? { fact: { kind, user: name }, userId: id, roleId: null }
    : { fact: { kind, role: name }, userId: null, roleId: id };

function withIds(state: State, fact: Fact): Past {
  const { user = GONE, role = GONE } = subjectsOf(fact);
  return { fact, userId: state.users.get(user)?.id ?? null, roleId: state.roles.get(role)?.id ?? null };
}

/** What stands today where this fact stood, as `valueOf` gives it. Undefined when nothing does. */
function presentValue(state: State, fact: Fact, now: number): unknown {
  const names = subjectsOf(fact);
  const [user, role] = [state.users.get(names.user ?? GONE), state.roles.get(names.role ?? GONE)];
  if (fact.kind === "grant") return (user ?? role)?.grants.get(fact.privilege, fact.path)?.grantOption;
  if (fact.kind === "attribute") return (user ?? role)?.attributes[fact.name];
  if (fact.kind === "separation") return JSON.stringify(state.separations.get(fact.name));
  if (fact.kind === "ownersMayAdd") return role?.ownersMayAdd || undefined;
  if (fact.kind === "owner") return (user && role?.owners.has(user)) || undefined;
  const membership = role && user?.memberships.get(role);
  return membership && isCurrent(membership, now) ? membership.until : undefined;
}

/** Whether the membership ended at the very time that this change gave it, and was neither moved nor removed before. */
function ranOut(state: State, past: Past, leftEarly: LeftEarly): boolean {
  const fact = asOfToday(state, past);
  if (fact.kind !== "membership") return true;
  const [user, role] = [state.users.get(fact.user), state.roles.get(fact.role)];
  if (!user || !role) return false;
  const unswept = user.memberships.get(role);
  if (unswept) return unswept.until === fact.until;
  return role.formerEnds.get(user) === fact.until && !leftEarly(user.id, role.id);
}

/** An end time that was moved is moved back, which an owner may do without the right to add members. */
function commandsFor(changes: readonly Past<Change>[]): Command[] {
  const pairs = (op: Change["op"]): Set<string> =>
    new Set(changes.filter(({ fact }) => fact.kind === "membership" && fact.op === op).map(slotOf));
  const [joined, left] = [pairs("add"), pairs("remove")];
  return changes.toReversed().flatMap((past): Command | Command[] => {
    const { fact } = past;
    const isMoved = fact.kind === "membership" && joined.has(slotOf(past)) && left.has(slotOf(past));
    if (!isMoved) return inverseOf([fact]).flatMap((inverse) => commandFor(inverse) ?? []);
    return fact.op === "add" ? [] : { type: "setUntil", user: fact.user, role: fact.role, until: fact.until };
  });
}

/** A renaming stands alone in its entry, and is taken back while the user still has the name that it gave. */
function renamingBack(state: State, past: Past, { user, to }: Fact & { kind: "rename" }): Undoing {
  const isAsLeft = userWithId(state, past.userId)?.name === to;
  const commands: Command[] = isAsLeft ? [{ type: "renameUser", user: to, to: user }] : [];
  return { commands, obstacles: isAsLeft ? [] : [past], lapsed: 0, passwordless: 0 };
}

/** How to take back one entry's changes today. It never acts on a namesake, and never takes along what came later. */
export function undoingOf(state: State, entry: readonly Past<Change>[], now: number, leftEarly: LeftEarly): Undoing {
  const [first] = entry;
  if (first?.fact.kind === "rename") return renamingBack(state, first, first.fact);
  const changes = entry.filter(({ fact }) => isReversible(fact, now));
  const own = (op: Change["op"]) =>
    new Map(entry.flatMap((past) => (past.fact.op === op ? [[slotOf(past), past]] : [])));
  const [additions, removals] = [own("add"), own("remove")];
  const obstacles = new Map<string, Past>();
  const block = (found: readonly Past[]): boolean => {
    for (const obstacle of found) obstacles.set(slotOf(obstacle), obstacle);
    return found.length > 0;
  };

  // Users and roles first: whether they go or come back decides what can be done about the rest.
  const [dropping, restoring] = [new Set<number | null>(), new Set<number | null>()];
  for (const past of changes.toReversed()) {
    const { kind, op } = past.fact;
    if (kind !== "user" && kind !== "role") continue;
    const name = subjectsOf(op === "add" ? asOfToday(state, past) : past.fact)[kind] ?? GONE;
    const holder = state.getHolder({ kind, name });
    if (op === "remove") {
      if (holder && !dropping.has(holder.id)) block([existenceOf(kind, name, holder.id)]);
      else restoring.add(idOf(past, kind));
      continue;
    }
    const isLater = (held: Past): boolean => {
      const added = additions.get(slotOf(held));
      return !added || valueOf(added.fact) !== valueOf(held.fact);
    };
    const held = holder && belongingsOf(state, holder).filter((fact) => isReversible({ ...fact, op }, now));
    if (!block(held?.map((fact) => withIds(state, fact)).filter(isLater) ?? [past])) dropping.add(idOf(past, kind));
  }

  const reversed = changes.flatMap((past): Past<Change> | [] => {
    const [then, today] = [subjectsOf(past.fact), subjectsOf(asOfToday(state, past))];
    const nameOf = (kind: Holder["kind"]): string => (restoring.has(idOf(past, kind)) ? then : today)[kind] ?? GONE;
    const renamed = { ...past, fact: withNames(past.fact, { user: nameOf("user"), role: nameOf("role") }) };
    const { kind, op } = past.fact;
    if (kind === "user" || kind === "role")
      return (op === "add" ? dropping : restoring).has(idOf(past, kind)) ? renamed : [];
    if (dropping.has(past.userId) || dropping.has(past.roleId)) return [];

    const gone = KINDS.filter((each) => then[each] !== undefined && nameOf(each) === GONE);
    const dropped = gone.map((each) => existenceOf(each, then[each] ?? GONE, idOf(past, each)));
    block(dropped.filter((each) => !removals.has(slotOf(each))));
    if (gone.length > 0) return [];

    const added = additions.get(slotOf(past));
    const isAsLeft =
      added && !isReversible(added.fact, now)
        ? ranOut(state, added, leftEarly)
        : presentValue(state, asOfToday(state, past), now) === (added && valueOf(added.fact));
    return block(isAsLeft ? [] : [past]) ? [] : renamed;
  });

  const isLapsed = ({ fact }: Past<Change>): boolean => fact.op === "remove" && !isReversible(fact, now);
  return {
    commands: commandsFor(reversed),
    obstacles: [...obstacles.values()],
    lapsed: entry.filter(isLapsed).length,
    passwordless: reversed.filter(({ fact }) => fact.kind === "user" && fact.op === "remove").length,
  };
}
