import { z } from "zod";
import { ON } from "@/lib/core/model/attributes";
import { isCurrent, sortedNames, type User } from "@/lib/core/model/holders";
import { holderFits } from "@/lib/core/model/search";
import { memberNames } from "@/lib/core/rules/listing";
import { usersWithoutPassword } from "@/lib/store/people";
import type { Caller } from "@/lib/runtime/caller";
import { nameInput } from "@/lib/runtime/input";
import { pageInput } from "@/lib/runtime/paging";

export const usersInput = pageInput.extend({
  role: nameInput.optional(),
  department: nameInput.optional(),
  kind: z.enum(["person", "service"]).optional(),
  status: z.enum(["active", "suspended", "noPassword", "noAccess"]).optional(),
});

type Asked = z.output<typeof usersInput>;

/** Sorting this many names costs less than going through everyone's in order. */
const WORTH_SORTING = 20_000;

function hasAccess({ admin, grants, memberships }: User, now: number): boolean {
  for (const each of memberships.values()) if (each.role.grants.size > 0 && isCurrent(each, now)) return true;
  return admin || grants.size > 0;
}

/** Whoever has no access is in no role, in one that gives nothing, or in one that has ended for them. */
function withDoubtfulAccess({ state, now }: Caller): Set<User> {
  const users = new Set(state.inNoRole);
  for (const { grants, members } of state.roles.values())
    if (grants.size === 0) for (const { user } of members.values()) users.add(user);
  for (const each of state.ending) if (!isCurrent(each, now)) users.add(each.user);
  return users;
}

/** Names in order among which all who pass are found, from the narrowest index that there is. */
function candidates(caller: Caller, { role, department, kind, status }: Asked): readonly string[] {
  const { state, now } = caller;
  if (role !== undefined) return state.roles.has(role) ? memberNames(state.requireRole(role), now) : [];
  const [narrowest] = [
    department !== undefined && state.withAttribute("department").get(department),
    kind === "service" && state.withAttribute("service").get(ON),
    status === "suspended" && state.withAttribute("suspended").get(ON),
    status === "noAccess" && withDoubtfulAccess(caller),
  ]
    .flatMap((found) => (found === false ? [] : [found ?? new Set<User>()]))
    .sort((a, b) => a.size - b.size);
  return narrowest && narrowest.size <= WORTH_SORTING ? sortedNames(narrowest) : state.users.sorted();
}

/** The names of the users who pass every filter, in order. */
export async function filterUsers(caller: Caller, asked: Asked): Promise<readonly string[]> {
  const { runtime, state, now } = caller;
  const { search, department, kind, status } = asked;
  const isConnected = runtime.backend.mode === "connected";
  const passwordless =
    status === "noPassword" ? await usersWithoutPassword(runtime.store.read, isConnected) : undefined;
  const tests = [
    search.trim() !== "" && holderFits(search),
    department !== undefined && (({ attributes }: User) => attributes.department === department),
    kind !== undefined && (({ attributes }: User) => (attributes.service ? "service" : "person") === kind),
    // Whoever is suspended has neither access nor a password that they know, and would crowd out those who are sought.
    status !== undefined && (({ attributes }: User) => (attributes.suspended === ON) === (status === "suspended")),
    passwordless !== undefined && (({ id }: User) => passwordless(id)),
    status === "noAccess" && ((user: User) => !hasAccess(user, now)),
  ].filter((test) => test !== false);
  const names = candidates(caller, asked);
  if (tests.length === 0) return names;
  const passes = (user: User): boolean => tests.every((test) => test(user));
  if (names.length < state.users.size) return names.filter((name) => passes(state.requireUser(name)));
  // Everyone is read in the order in which they lie in memory, which spares a lookup by name for each.
  const found: string[] = [];
  for (const user of state.users.values()) if (passes(user)) found.push(user.name);
  return found.sort();
}
