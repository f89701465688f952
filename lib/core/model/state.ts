import { ATTRIBUTES, NO_ATTRIBUTES, type AttributeName } from "./attributes";
import type { Change, Fact, Grant, Holder } from "./change";
import { GrantSet } from "./grant-set";
import { ADMIN_ID, holderOf, type Membership, type Role, type User } from "./holders";
import { NameIndex, sortedBelow } from "./name-index";
import { coveringPaths, type Path } from "./path";
import { VOCABULARIES, type Generation, type Vocabulary } from "./privilege";
import { refuse } from "./reasons";
import { sidesIn, type Sides } from "./separation";

function toggle<T>(set: Set<T>, item: T, present: boolean): void {
  if (present) set.add(item);
  else set.delete(item);
}

function toggleIn<K, T>(index: Map<K, Set<T>>, key: K, item: T, present: boolean): void {
  const set = index.get(key) ?? new Set();
  toggle(set, item, present);
  if (set.size > 0) index.set(key, set);
  else index.delete(key);
}

/** Who holds what, indexed for every question that the console asks. It changes only through `apply`. */
export class State {
  readonly users = new NameIndex<User>();
  readonly roles = new NameIndex<Role>();
  readonly usersById = new Map<number, User>();
  /** Every membership that has an end time. */
  readonly ending = new Set<Membership>();
  /** The users who have no membership, ended or not. */
  readonly inNoRole = new Set<User>();
  /** The rules of separation, by name. */
  readonly separations = new Map<string, Sides>();
  readonly admin: User;
  nextId = ADMIN_ID;
  generation: Generation = "1.3";
  /** The account with which the console connects to IoTDB, if it does. Nothing may weaken it. */
  consoleAccount: string | null = null;

  private readonly grantsOn = new NameIndex<Set<Grant>>();
  private readonly byAttribute = new Map<AttributeName, Map<string, Set<User | Role>>>();
  private readonly owned = new Map<User, Set<Role>>();
  private readonly left = new Map<User, Set<Role>>();

  constructor(adminName: string) {
    this.admin = this.addUser(adminName);
  }

  get vocabulary(): Vocabulary {
    return VOCABULARIES[this.generation];
  }

  requireUser(name: string): User {
    const user = this.users.get(name);
    if (!user) throw refuse("noSuchUser", { user: name }, { field: "user" });
    return user;
  }

  requireRole(name: string): Role {
    const role = this.roles.get(name);
    if (!role) throw refuse("noSuchRole", { role: name }, { field: "role" });
    return role;
  }

  getHolder({ kind, name }: Holder): User | Role | undefined {
    return kind === "user" ? this.users.get(name) : this.roles.get(name);
  }

  requireHolder({ kind, name }: Holder): User | Role {
    return kind === "user" ? this.requireUser(name) : this.requireRole(name);
  }

  ownedBy(user: User): Role[] {
    return [...(this.owned.get(user) ?? [])];
  }

  /** Who has each value of an attribute that is `indexed`. */
  withAttribute(name: AttributeName): ReadonlyMap<string, ReadonlySet<User | Role>> {
    return this.byAttribute.get(name) ?? new Map();
  }

  /** The roles that have this user among their `formerEnds`. */
  formerRolesOf(user: User): Role[] {
    return [...(this.left.get(user) ?? [])];
  }

  /** Everyone's grants, of any privilege, that cover this path. */
  grantsCovering(path: Path): Grant[] {
    return coveringPaths(path).flatMap((each) => [...(this.grantsOn.get(each) ?? [])]);
  }

  /** Everyone's grants on paths below this node, `node.**` included. */
  grantsBelow(node: Path): Grant[] {
    return sortedBelow(this.grantsOn.sorted(), node).flatMap((path) => [...(this.grantsOn.get(path) ?? [])]);
  }

  /** Everyone's grants, in groups that share a path. */
  grantsByPath(): Iterable<ReadonlySet<Grant>> {
    return this.grantsOn.values();
  }

  /** Takes a change that was planned on this state. New users and roles are numbered from `nextId`. */
  apply(change: Change): void {
    const add = change.op === "add";
    switch (change.kind) {
      case "user":
        if (add) this.addUser(change.user);
        else this.removeUser(this.requireUser(change.user));
        return;
      case "role":
        if (add) this.addRole(change.role);
        else this.removeRole(this.requireRole(change.role));
        return;
      case "membership":
        this.setMembership(change, add);
        return;
      case "owner": {
        const [user, role] = [this.requireUser(change.user), this.requireRole(change.role)];
        toggle(role.owners, user, add);
        toggleIn(this.owned, user, role, add);
        return;
      }
      case "ownersMayAdd":
        this.requireRole(change.role).ownersMayAdd = add;
        return;
      case "grant":
        this.setGrant(change, add);
        return;
      case "attribute":
        this.setAttribute(change, add);
        return;
      case "separation":
        if (add) this.separations.set(change.name, sidesIn(change.value));
        else this.separations.delete(change.name);
        return;
      case "rename":
        this.rename(this.requireUser(change.user), change.to);
        return;
      case "password":
        this.requireUser(change.user).passwordChanges += 1;
        return;
    }
  }

  /** Sets or forgets one of `formerEnds`. `apply` keeps them up; this is for loading them. */
  setFormerEnd(user: User, role: Role, until: number | null): void {
    if (until === null) role.formerEnds.delete(user);
    else role.formerEnds.set(user, until);
    if (until !== null || this.left.has(user)) toggleIn(this.left, user, role, until !== null);
  }

  private addUser(name: string): User {
    const id = this.nextId++;
    const user: User = {
      kind: "user",
      id,
      name,
      admin: id === ADMIN_ID,
      attributes: NO_ATTRIBUTES,
      grants: new GrantSet(),
      memberships: new Map(),
      grantSets: undefined,
      passwordChanges: 0,
    };
    this.users.set(name, user);
    this.usersById.set(id, user);
    this.inNoRole.add(user);
    return user;
  }

  private removeUser(user: User): void {
    for (const role of this.formerRolesOf(user)) this.setFormerEnd(user, role, null);
    this.users.delete(user.name);
    this.usersById.delete(user.id);
    this.inNoRole.delete(user);
  }

  private addRole(name: string): void {
    this.roles.set(name, {
      kind: "role",
      id: this.nextId++,
      name,
      attributes: NO_ATTRIBUTES,
      grants: new GrantSet(),
      members: new NameIndex(),
      ending: new Set(),
      owners: new Set(),
      ownersMayAdd: false,
      formerEnds: new Map(),
    });
  }

  private removeRole(role: Role): void {
    for (const user of role.formerEnds.keys()) this.setFormerEnd(user, role, null);
    this.roles.delete(role.name);
  }

  private setMembership(fact: Fact & { kind: "membership" }, add: boolean): void {
    const [user, role] = [this.requireUser(fact.user), this.requireRole(fact.role)];
    const membership = user.memberships.get(role) ?? { user, role, until: fact.until };
    if (add) {
      user.memberships.set(role, membership);
      role.members.set(user.name, membership);
    } else {
      user.memberships.delete(role);
      role.members.delete(user.name);
    }
    user.grantSets = undefined;
    toggle(this.inNoRole, user, user.memberships.size === 0);
    this.setFormerEnd(user, role, add ? null : membership.until);
    if (membership.until === null) return;
    toggle(role.ending, membership, add);
    toggle(this.ending, membership, add);
  }

  private setGrant({ holder, privilege, path, grantOption }: Grant, add: boolean): void {
    const { grants } = this.requireHolder(holder);
    const grant = grants.get(privilege, path) ?? { holder, privilege, path, grantOption };
    if (add) grants.add(grant);
    else grants.delete(grant);
    toggleIn(this.grantsOn, path, grant, add);
  }

  private setAttribute({ holder, name, value }: Fact & { kind: "attribute" }, add: boolean): void {
    const target = this.requireHolder(holder);
    const { [name]: _old, ...others } = target.attributes;
    target.attributes = add ? Object.assign(others, { [name]: value }) : others;
    if (!ATTRIBUTES[name].indexed) return;
    const index = this.byAttribute.get(name) ?? new Map<string, Set<User | Role>>();
    toggleIn(index, value, target, add);
    this.byAttribute.set(name, index);
  }

  private rename(user: User, to: string): void {
    const grants = user.grants.all();
    for (const grant of grants) this.setGrant(grant, false);
    for (const membership of user.memberships.values()) {
      membership.role.members.delete(user.name);
      membership.role.members.set(to, membership);
    }
    this.users.delete(user.name);
    user.name = to;
    this.users.set(to, user);
    for (const grant of grants) this.setGrant({ ...grant, holder: holderOf(user) }, true);
  }
}
