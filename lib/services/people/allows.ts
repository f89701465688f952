import type { Grant } from "@/lib/core/model/change";
import type { Path } from "@/lib/core/model/path";
import { isGlobalPrivilege, type Privilege } from "@/lib/core/model/privilege";
import { compareGrants } from "@/lib/core/rules/listing";

/** Privileges that share a path. Global ones have none. */
export interface Allowance {
  readonly path: Path | null;
  readonly privileges: readonly Privilege[];
}

/** What some grants allow, path by path: the first few paths, and how many there are. */
export function allowancesIn(grants: Grant[], shown: number): { first: Allowance[]; total: number } {
  const byPath = new Map<Path | null, Set<Privilege>>();
  for (const { privilege, path } of grants.sort(compareGrants)) {
    const place = isGlobalPrivilege(privilege) ? null : path;
    byPath.set(place, (byPath.get(place) ?? new Set<Privilege>()).add(privilege));
  }
  const first = [...byPath].slice(0, shown).map(([path, privileges]) => ({ path, privileges: [...privileges] }));
  return { first, total: byPath.size };
}
