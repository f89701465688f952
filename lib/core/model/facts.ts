import { attributesIn } from "./attributes";
import { added, grantFact, type Fact, type Grant } from "./change";
import type { Generation } from "./privilege";
import { holderOf, type Membership, type Role, type User } from "./holders";
import { State } from "./state";

export const membershipFact = ({ user, role, until }: Membership): Fact & { kind: "membership" } => ({
  kind: "membership",
  user: user.name,
  role: role.name,
  until,
});

export const ownerFact = (user: User, role: Role): Fact => ({ kind: "owner", user: user.name, role: role.name });

const attributeFacts = (holder: User | Role): Fact[] =>
  attributesIn(holder.attributes).map((each) => ({ kind: "attribute", holder: holderOf(holder), ...each }));

/** A role with its grants, setting and attributes. Its members and owners are facts of those users. */
export const factsOfRole = (role: Role): Fact[] => roleFacts(role, role.grants.all());

const roleFacts = (role: Role, grants: readonly Grant[]): Fact[] => [
  { kind: "role", role: role.name },
  ...(role.ownersMayAdd ? [{ kind: "ownersMayAdd", role: role.name } as const] : []),
  ...grants.map(grantFact),
  ...attributeFacts(role),
];

/** A user with their grants, memberships, ownerships and attributes. The administrator's existence is no fact: it is always so. */
export const factsOfUser = (state: State, user: User): Fact[] => userFacts(state, user, user.grants.all());

const userFacts = (state: State, user: User, grants: readonly Grant[]): Fact[] => [
  ...(user.admin ? [] : [{ kind: "user", user: user.name } as const]),
  ...grants.map(grantFact),
  ...[...user.memberships.values()].map(membershipFact),
  ...state.ownedBy(user).map((role) => ownerFact(user, role)),
  ...attributeFacts(user),
];

export const factsBesidesGrants = (state: State, holder: User | Role): Fact[] =>
  holder.kind === "user" ? userFacts(state, holder, []) : roleFacts(holder, []);

/** All that would go if this user or role were dropped. */
export function belongingsOf(state: State, holder: User | Role): Fact[] {
  if (holder.kind === "user") return factsOfUser(state, holder);
  const owners = [...holder.owners].map((owner) => ownerFact(owner, holder));
  return [...factsOfRole(holder), ...owners, ...[...holder.members.values()].map(membershipFact)];
}

/** A state, or the part of one that someone may see, as plain data that can be sent to a browser. */
export interface Snapshot {
  readonly admin: string;
  readonly generation: Generation;
  readonly consoleAccount: string | null;
  readonly facts: readonly Fact[];
}

export function snapshotOf({ admin, generation, consoleAccount }: State, facts: readonly Fact[]): Snapshot {
  return { admin: admin.name, generation, consoleAccount, facts };
}

export function stateFrom({ admin, generation, consoleAccount, facts }: Snapshot): State {
  const state = Object.assign(new State(admin), { generation, consoleAccount });
  for (const fact of facts) state.apply(added(fact));
  return state;
}
