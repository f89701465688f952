import { maySee, type Actor } from "../rules/authority";
import { grantFact, type Grant } from "../model/change";
import { gives, isGlobalPrivilege } from "../model/privilege";
import { grantsHeldBy } from "../rules/listing";
import { overlap } from "../model/overlap";
import { covers, isSubtree, nodesOf, parentOf, stemOf, subtreeOf, type Path } from "../model/path";
import type { LeftEarly } from "../plan/undo";
import { isCurrent, type Role, type User } from "../model/holders";
import { check } from "../rules/verdict";
import { privilegesAt } from "../model/scope";
import type { Target } from "../plan/targets";

/** The ways in which a grant can just fail to apply, likeliest cause first. */
const KINDS = ["nodeOnly", "childrenOnly", "letterCase", "spelling", "otherPrivilege", "narrower", "sibling"] as const;

export type NearMiss =
  | { readonly kind: (typeof KINDS)[number]; readonly grant: Grant }
  /** `grant` is what the role gives, if the viewer may know that. */
  | { readonly kind: "ended"; readonly role: string; readonly until: number; readonly grant: Grant | null };

const SHOWN = 4;

const lowerCase = (path: Path): Path => path.toLowerCase() as Path;

/** Without what the eye skips: backquotes, and the full-width dot. */
const looksOf = (path: Path): Path => lowerCase(path).replaceAll("`", "").replaceAll("。", ".") as Path;

function missByPath(granted: Path, path: Path): (typeof KINDS)[number] | undefined {
  const stem = stemOf(granted);
  if (!isSubtree(granted) && covers(subtreeOf(granted), path)) return "nodeOnly";
  if (stem === path) return "childrenOnly";
  if (covers(lowerCase(granted), lowerCase(path))) return "letterCase";
  if (covers(looksOf(granted), looksOf(path))) return "spelling";
  if (overlap(path, granted).length > 0 || covers(subtreeOf(path), granted)) return "narrower";
  const parent = parentOf(stem);
  return parent && covers(subtreeOf(parent), path) ? "sibling" : undefined;
}

function endedMemberships(viewer: Actor, user: User, { privilege, path }: Target, leftEarly: LeftEarly): NearMiss[] {
  const { state, now } = viewer;
  const ends = new Map<Role, number | null | undefined>(
    state
      .formerRolesOf(user)
      .filter((role) => !leftEarly(user.id, role.id))
      .map((role) => [role, role.formerEnds.get(user)]),
  );
  for (const each of user.memberships.values()) if (!isCurrent(each, now)) ends.set(each.role, each.until);
  const misses = [...ends].flatMap(([role, until]) => {
    if (until == null || until > now) return [];
    const miss = { kind: "ended", role: role.name, until } as const;
    const holder = { kind: "role", name: role.name } as const;
    // Naming only the roles that would have helped would tell a former member what the role holds today.
    if (!maySee(viewer, grantFact({ holder, privilege, path, grantOption: false }))) return { ...miss, grant: null };
    const [grant] = check(state, role, privilege, path, now).via;
    if (!grant) return [];
    return { ...miss, grant: maySee(viewer, grantFact(grant)) ? grant : null };
  });
  return misses.sort((a, b) => b.until - a.until);
}

/** For a user who lacks a privilege on a path: what they hold, or held, that someone may have taken for it. */
export function nearMisses(viewer: Actor, user: User, wanted: Target, leftEarly: LeftEarly): NearMiss[] {
  const { state, now } = viewer;
  const held = !isGlobalPrivilege(wanted.privilege) ? grantsHeldBy(state, user, now) : [];
  const misses = held.flatMap((grant) => {
    if (!privilegesAt(wanted.path).some((each) => each === grant.privilege)) return [];
    const otherwise = covers(grant.path, wanted.path) ? ("otherPrivilege" as const) : undefined;
    const kind = gives(state.vocabulary, grant, wanted.privilege) ? missByPath(grant.path, wanted.path) : otherwise;
    return kind ? { kind, grant } : [];
  });
  const depth = ({ path }: Grant): number => nodesOf(stemOf(path)).length;
  misses.sort((a, b) => KINDS.indexOf(a.kind) - KINDS.indexOf(b.kind) || depth(b.grant) - depth(a.grant));
  const ended = endedMemberships(viewer, user, wanted, leftEarly);
  return [...ended.filter(({ grant }) => grant), ...misses, ...ended.filter(({ grant }) => !grant)].slice(0, SHOWN);
}
