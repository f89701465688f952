import type { Grant } from "./change";
import { coveringKeys, covers, isSubtree, keyOf, type Path } from "./path";
import type { Privilege } from "./privilege";
import { isScope } from "./scope";

const bit = (hash: number): number => 1 << (hash % 30);

/** One holder's grants, filed by path, so that a check costs the same with ten of them as with ten thousand. */
export class GrantSet {
  // Most users have no grant of their own, and an empty Map for each would be a fifth of the process's memory.
  private byKey: Map<number, Grant[]> | undefined;
  size = 0;
  // A Bloom filter over the keys. Among 100,000 users a check mostly waits for memory, and this spares it most lookups.
  // Removals leave their bits set, which costs a lookup and never an answer.
  private lowBits = 0;
  private highBits = 0;
  // Each grant under the key of every node above it, so that a REVOKE costs what it removes. Made by the first that asks.
  private below: Map<Privilege, Map<number, Set<Grant>>> | undefined;

  /** The set that this one began as, and those of its grants that have been deleted here. */
  private base: { readonly grants: GrantSet; readonly deleted: Set<Grant> } | undefined;

  /** Makes an empty set begin as another, without copying it. That one must not change while this one is in use. */
  standOn(grants: GrantSet): void {
    if (grants.size > 0) this.base = { grants, deleted: new Set() };
    this.size = grants.size;
  }

  /** The grants filed under one of `coveringKeys`. */
  at(key: number): readonly Grant[] | undefined {
    const own = this.lowBits & bit(key) && this.highBits & bit(key >> 15) ? this.byKey?.get(key) : undefined;
    return this.base ? this.withBase(this.base.grants.at(key), own) : own;
  }

  get(privilege: Privilege, path: Path): Grant | undefined {
    return this.at(keyOf(path))?.find((grant) => grant.privilege === privilege && grant.path === path);
  }

  /** What a REVOKE removes: the grants of this privilege that a path covers, or the one on exactly this scope. */
  coveredBy(privilege: Privilege, path: Path): Grant[] {
    if (!isSubtree(path) || isScope(path)) return [this.get(privilege, path) ?? []].flat();
    if (!this.below) {
      this.below = new Map();
      for (const grant of this.own()) this.fileBelow(grant, true);
    }
    const own = [...(this.below.get(privilege)?.get(keyOf(path)) ?? [])].filter((grant) => covers(path, grant.path));
    return this.withBase(this.base?.grants.coveredBy(privilege, path), own);
  }

  all(): Grant[] {
    return this.base ? this.withBase(this.base.grants.all(), this.own()) : this.own();
  }

  add(grant: Grant): void {
    const key = keyOf(grant.path);
    this.byKey ??= new Map();
    this.byKey.set(key, [...(this.byKey.get(key) ?? []), grant]);
    this.lowBits |= bit(key);
    this.highBits |= bit(key >> 15);
    this.size += 1;
    this.fileBelow(grant, true);
  }

  delete(grant: Grant): void {
    const key = keyOf(grant.path);
    const filed = this.byKey?.get(key) ?? [];
    const rest = filed.filter((each) => each !== grant);
    if (rest.length === filed.length) this.base?.deleted.add(grant);
    if (rest.length > 0) this.byKey?.set(key, rest);
    else this.byKey?.delete(key);
    this.size -= 1;
    this.fileBelow(grant, false);
  }

  private own(): Grant[] {
    const own: Grant[] = [];
    for (const filed of this.byKey?.values() ?? []) for (const grant of filed) own.push(grant);
    return own;
  }

  private withBase(inherited: readonly Grant[] = [], own: readonly Grant[] = []): Grant[] {
    return [...inherited.filter((grant) => !this.base?.deleted.has(grant)), ...own];
  }

  private fileBelow(grant: Grant, add: boolean): void {
    if (!this.below) return;
    const byNode = this.below.get(grant.privilege) ?? new Map<number, Set<Grant>>();
    this.below.set(grant.privilege, byNode);
    for (const key of coveringKeys(grant.path).slice(0, -1)) {
      if (add) byNode.set(key, (byNode.get(key) ?? new Set<Grant>()).add(grant));
      else byNode.get(key)?.delete(grant);
    }
  }
}
