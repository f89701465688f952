import { added } from "./change";
import { factsOfRole, factsOfUser } from "./facts";
import type { State } from "./state";

/** Fills a new state with all that another holds, under the same ids. It pauses after each user and role. */
export function* copying(from: State, into: State): Generator<void> {
  for (const [name, sides] of from.separations) into.separations.set(name, sides);
  for (const role of from.roles.values()) {
    into.nextId = role.id;
    for (const fact of factsOfRole(role)) into.apply(added(fact));
    yield;
  }
  for (const user of from.users.values()) {
    into.nextId = user.id;
    for (const fact of factsOfUser(from, user)) into.apply(added(fact));
    const copy = Object.assign(into.requireUser(user.name), { passwordChanges: user.passwordChanges });
    for (const role of from.formerRolesOf(user)) {
      into.setFormerEnd(copy, into.requireRole(role.name), role.formerEnds.get(user) ?? null);
    }
    yield;
  }
  into.nextId = from.nextId;
}
