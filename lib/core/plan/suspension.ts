import { ON } from "../model/attributes";
import { removed, type Fact } from "../model/change";
import { commandFor, type Command } from "../model/command";
import { factsOfUser } from "../model/facts";
import { holderOf, isCurrent, type User } from "../model/holders";
import type { State } from "../model/state";

/** A user's own grants, present memberships and ownerships. */
export const accessOf = (state: State, user: User, now: number): Fact[] =>
  factsOfUser(state, user).filter((fact) =>
    fact.kind === "membership" ? isCurrent(fact, now) : fact.kind === "grant" || fact.kind === "owner",
  );

/**
 * What suspends a user, or again one who has since been given something on the server.
 * Each command takes the right that it always takes. Nobody may be told the password.
 */
export function suspensionOf(state: State, user: User, password: string, now: number): Command[] {
  const mark = { type: "setAttribute", holder: holderOf(user), name: "suspended" } as const;
  return [
    { ...mark, value: null },
    { type: "setPassword", user: user.name, password },
    ...accessOf(state, user, now).flatMap((fact) => commandFor(removed(fact)) ?? []),
    { ...mark, value: ON },
  ];
}
