import type { Directory, Leftover, Person } from "../model/directory";
import { requireLegalName } from "../model/name";
import { attempt, type Message, type Values } from "../model/refusal";
import type { State } from "../model/state";
import { isSpared } from "../rules/authority";

export function leftover(
  kind: Leftover["kind"],
  key: string,
  person: Person,
  values: Values = {},
  why?: Message,
): Leftover {
  const { id, login, fullName, email } = person;
  const who = `${fullName ?? login} (${[login, email].filter(Boolean).join(", ")})`.slice(0, 300);
  return { kind, id, key: `directory.left.${key}`, values: { person: who, ...values }, why };
}

/** Why each of these people cannot have an account under their login name, for those who cannot. */
export function obstaclesTo(state: State, { people }: Directory, newcomers: readonly Person[]): Map<Person, Leftover> {
  const obstacles = new Map<Person, Leftover>();
  if (newcomers.length === 0) return obstacles;
  // A directory ignores case, so `LiWei` there is most likely `liwei` here.
  const users = new Map([...state.users.values()].map((user) => [user.name.toLowerCase(), user]));
  const wanted = new Map<string, number>();
  for (const { login } of newcomers) wanted.set(login.toLowerCase(), (wanted.get(login.toLowerCase()) ?? 0) + 1);
  function obstacleTo(person: Person): Leftover | undefined {
    const { login } = person;
    const user = state.users.get(login) ?? users.get(login.toLowerCase());
    if (wanted.get(login.toLowerCase()) !== 1) return leftover("name", "shared", person);
    if (user) {
      const isTaken = isSpared(state, user) || people.has(user.attributes.directoryId ?? "");
      const key = isTaken ? "taken" : user.attributes.directoryId ? "successor" : "pair";
      return leftover(isTaken ? "name" : "pair", key, person, { user: user.name });
    }
    const legal = attempt(() => requireLegalName(state.vocabulary, "user", login));
    return legal.ok ? undefined : leftover("name", "misfit", person, {}, legal.refusal);
  }
  for (const person of newcomers) {
    const obstacle = obstacleTo(person);
    if (obstacle) obstacles.set(person, obstacle);
  }
  return obstacles;
}
