import type { Grant } from "./change";
import { covers, isSubtree, keyOf, type Path } from "./path";
import type { Privilege } from "./privilege";

/** One holder's grants, filed by path, so that a check costs the same with ten of them as with ten thousand. */
export class GrantSet {
  // Most users have no grant of their own, and an empty Map for each would be a fifth of the process's memory.
  private byKey: Map<string, Grant[]> | undefined;
  size = 0;

  /** The grants filed under one of `coveringKeys`. */
  at(key: string): readonly Grant[] | undefined {
    return this.byKey?.get(key);
  }

  get(privilege: Privilege, path: Path): Grant | undefined {
    return this.at(keyOf(path))?.find((grant) => grant.privilege === privilege);
  }

  /** The grants of this privilege that `path` covers: what a REVOKE removes. */
  coveredBy(privilege: Privilege, path: Path): Grant[] {
    const candidates = isSubtree(path) ? this.all() : (this.at(path) ?? []);
    return candidates.filter((grant) => grant.privilege === privilege && covers(path, grant.path));
  }

  all(): Grant[] {
    return this.byKey ? [...this.byKey.values()].flat() : [];
  }

  add(grant: Grant): void {
    const key = keyOf(grant.path);
    this.byKey ??= new Map();
    this.byKey.set(key, [...(this.byKey.get(key) ?? []), grant]);
    this.size += 1;
  }

  delete(grant: Grant): void {
    const key = keyOf(grant.path);
    const rest = this.at(key)?.filter((each) => each !== grant) ?? [];
    if (rest.length > 0) this.byKey?.set(key, rest);
    else this.byKey?.delete(key);
    this.size -= 1;
  }
}
