import { added, removed, subjectsOf, type Change, type Fact, type Holder } from "../model/change";
import { factsBesidesGrants, snapshotOf, stateFrom } from "../model/facts";
import type { Role, User } from "../model/holders";
import type { State } from "../model/state";

/**
 * The state as it would be after some changes, leaving the real one untouched.
 * Users and roles are copied in when first named, so a plan costs what it touches, not what there is.
 * Their grants are not copied: so a draft holds only until the real state changes, and has no index of grants by path.
 */
export class Draft {
  /** Holds only what has been named so far. Reach into it through the methods below. */
  readonly state: State;
  /** A renaming stands alone, so that every other list of changes has one name for each user. */
  renames = false;
  private readonly copied = { user: new Set<string>(), role: new Set<string>() };
  private readonly net = new Map<string, Change>();

  constructor(readonly base: State) {
    this.state = stateFrom(snapshotOf(base, []));
    for (const [name, sides] of base.separations) this.state.separations.set(name, sides);
  }

  getUser(name: string): User | undefined {
    const original = this.firstSight("user", name) ? this.base.users.get(name) : undefined;
    if (original) {
      const former = this.base.formerRolesOf(original);
      for (const role of [...original.memberships.keys(), ...this.base.ownedBy(original)]) this.getRole(role.name);
      this.copy(original);
      for (const role of former) {
        const copy = this.getRole(role.name);
        if (copy) this.state.setFormerEnd(this.state.requireUser(name), copy, role.formerEnds.get(original) ?? null);
      }
    }
    return this.state.users.get(name);
  }

  /** Its members and owners are only those named so far. `requireWholeRole` has them all. */
  getRole(name: string): Role | undefined {
    const original = this.firstSight("role", name) ? this.base.roles.get(name) : undefined;
    if (original) this.copy(original);
    return this.state.roles.get(name);
  }

  requireUser(name: string): User {
    return this.getUser(name) ?? this.state.requireUser(name);
  }

  requireRole(name: string): Role {
    return this.getRole(name) ?? this.state.requireRole(name);
  }

  requireWholeRole(name: string): Role {
    const original = this.base.roles.get(name);
    for (const member of original?.members.keys() ?? []) this.getUser(member);
    for (const user of [...(original?.owners ?? []), ...(original?.formerEnds.keys() ?? [])]) this.getUser(user.name);
    return this.requireRole(name);
  }

  getHolder({ kind, name }: Holder): User | Role | undefined {
    return kind === "user" ? this.getUser(name) : this.getRole(name);
  }

  requireHolder(holder: Holder): User | Role {
    return this.getHolder(holder) ?? this.state.requireHolder(holder);
  }

  add(fact: Fact): void {
    this.copyIn(fact);
    this.renames ||= fact.kind === "rename";
    this.state.apply(added(fact));
    this.record(added(fact));
  }

  remove(fact: Fact): void {
    this.copyIn(fact);
    if (fact.kind === "user") this.net.delete(this.identify({ kind: "password", user: fact.user }));
    this.record(removed(fact));
    this.state.apply(removed(fact));
  }

  adds(fact: Fact): boolean {
    return this.net.get(this.identify(fact))?.op === "add";
  }

  /** What differs from the real state, removals first. What was added and removed again is not among it. */
  changes(): Change[] {
    const changes = [...this.net.values()];
    return [...changes.filter(({ op }) => op === "remove"), ...changes.filter(({ op }) => op === "add")];
  }

  private firstSight(kind: Holder["kind"], name: string): boolean {
    const first = !this.copied[kind].has(name);
    this.copied[kind].add(name);
    return first;
  }

  private copy(original: User | Role): void {
    for (const fact of factsBesidesGrants(this.base, original)) this.state.apply(added(fact));
    this.state.requireHolder(original).grants.standOn(original.grants);
  }

  private copyIn(fact: Fact): void {
    const { user, role } = subjectsOf(fact);
    if (user !== undefined) this.getUser(user);
    if (role !== undefined) this.getRole(role);
  }

  private record(change: Change): void {
    const key = this.identify(change);
    const earlier = this.net.get(key);
    if (earlier && earlier.op !== change.op) this.net.delete(key);
    else this.net.set(key, change);
  }

  /** By id, so that dropping a user and creating a namesake do not cancel out. */
  private identify(fact: Fact): string {
    const { user = "", role = "" } = subjectsOf(fact);
    const key = `${fact.kind} ${this.state.users.get(user)?.id} ${this.state.roles.get(role)?.id}`;
    if (fact.kind === "membership") return `${key} ${fact.until}`;
    if (fact.kind === "attribute" || fact.kind === "separation") return `${key} ${fact.name} ${fact.value}`;
    return fact.kind === "grant" ? `${key} ${fact.privilege} ${fact.grantOption} ${fact.path}` : key;
  }
}
