import { may, type Actor } from "@/lib/core/rules/authority";
import type { Grant } from "@/lib/core/model/change";
import { fixesFor, narrowestGrants, type Fixes } from "@/lib/core/analysis/fixes";
import { nearMisses, type NearMiss } from "@/lib/core/analysis/near-misses";
import type { Need } from "@/lib/core/simulation/needs";
import { EVERYTHING, parsePath } from "@/lib/core/model/path";
import {
  currentName,
  isGlobalPrivilege,
  isSeriesPrivilege,
  parsePrivilege,
  tablePrivilegesOf,
} from "@/lib/core/model/privilege";
import type { Refusal } from "@/lib/core/model/refusal";
import type { Caveat } from "@/lib/core/simulation/visible-catalog";
import { check } from "@/lib/core/rules/verdict";
import { parseShown } from "@/lib/core/model/scope";
import type { Target } from "@/lib/core/plan/targets";
import type { LeftEarly } from "@/lib/core/plan/undo";
import { mapInSlices } from "@/lib/slices";
import { readLeftEarly } from "@/lib/store/departures";
import type { Caller } from "@/lib/runtime/caller";

const NEEDS_SHOWN = 50;
const GRANTS_SHOWN = 5;

export interface JudgedNeed extends Need {
  /** The deciding grants; none if it is missing. */
  readonly via: readonly Grant[];
  readonly nearMisses: readonly NearMiss[];
}

/** Why a user does or does not hold some privileges, and what the viewer can do about it. */
export interface Explanation {
  readonly user: string;
  /** Those that are missing first. Long lists are cut; `needCount` is whole. */
  readonly needs: readonly JudgedNeed[];
  readonly needCount: number;
  /** Every grant that is lacking. */
  readonly missing: readonly Target[];
  readonly fixes: Fixes;
}

/** What would happen if a user ran a statement about data. Nothing is run. */
export interface Simulation extends Explanation {
  readonly allowed: boolean;
  /** As IoTDB would word it. */
  readonly refusal: Refusal | null;
  /** For a read: the paths or names that would come back and those that would not, as far as the viewer may see either. */
  readonly reading: (Record<"visible" | "hidden", readonly string[]> & { readonly remedy: Explanation | null }) | null;
  readonly caveats: readonly Caveat[];
}

export type Subject = Actor & { readonly leftEarly: LeftEarly };

/** The user whom a question is about: oneself, or anyone for a viewer who may list their privileges. */
export async function subjectOf(viewer: Caller, name: string): Promise<Subject> {
  may.inspectUser.require(viewer, name);
  const { runtime, state, now } = viewer;
  const user = state.requireUser(name);
  const ids = state.formerRolesOf(user).length > 0 ? [user.id] : [];
  return { state, user, now, leftEarly: await readLeftEarly(runtime.store.read, ids) };
}

export async function explain(viewer: Actor, subject: Subject, needs: readonly Need[]): Promise<Explanation> {
  const { state, user, now, leftEarly } = subject;
  const judged = await mapInSlices(needs, (need) => ({
    ...need,
    via: check(state, user, need.privilege, need.path, now).via,
  }));
  const unmet = judged.filter(({ via }) => via.length === 0);
  const missing = narrowestGrants(state.vocabulary, user, unmet);
  const told = new Set<string>();
  // Ten series of one device miss the same grant in the same way, which is said once.
  const isNews = (miss: NearMiss): boolean => told.size < told.add(JSON.stringify(miss)).size;
  const first = [...unmet, ...judged.filter(({ via }) => via.length > 0)].slice(0, NEEDS_SHOWN);
  const shown = await mapInSlices(first, (need) => ({
    ...need,
    privilege: currentName(state.vocabulary, need.privilege),
    via: need.via.slice(0, GRANTS_SHOWN),
    nearMisses: need.via.length === 0 ? nearMisses(viewer, user, need, leftEarly).filter(isNews) : [],
  }));
  return { user: user.name, needs: shown, needCount: needs.length, missing, fixes: fixesFor(viewer, user, missing) };
}

/** A privilege and a path or scope as typed. A global privilege has no path of its own. */
export function readTarget({ state }: Actor, asked: { privilege: string; path: string }): Target {
  const privilege = parsePrivilege(state.vocabulary, asked.privilege, tablePrivilegesOf(state.vocabulary));
  if (isGlobalPrivilege(privilege)) return { privilege, path: EVERYTHING };
  return { privilege, path: (isSeriesPrivilege(privilege) ? parsePath : parseShown)(asked.path) };
}

/** Can this user use this privilege on this path, and why? */
export async function explainCheck(
  viewer: Caller,
  asked: { user: string; privilege: string; path: string },
): Promise<Explanation> {
  const target = readTarget(viewer, asked);
  return explain(viewer, await subjectOf(viewer, asked.user), [target]);
}
