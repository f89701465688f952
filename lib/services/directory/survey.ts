import { requireNoNewConflict } from "@/lib/core/analysis/conflicts";
import type { Directory } from "@/lib/core/model/directory";
import { differencesFrom, outsidersIn, whoHadRoles } from "@/lib/core/plan/directory";
import type { Differences, HadRole, Joiner, Leaver } from "@/lib/core/plan/directory";
import type { Draft } from "@/lib/core/plan/draft";
import { Following } from "@/lib/core/plan/following";
import type { State } from "@/lib/core/model/state";
import { requireManagesBoth, type Actor } from "@/lib/core/rules/authority";
import { LISTED } from "@/lib/formats/notes";
import { inSlices } from "@/lib/slices";
import { readDirectory } from "@/lib/ldap/directory";
import { readGroups, readSynced } from "@/lib/store/directory";
import type { Caller } from "@/lib/runtime/caller";
import { readConsistently } from "@/lib/runtime/consistent-read";
import { unknownPassword } from "@/lib/runtime/secrets";
import { previewOf, type Preview } from "../changes/preview";
import { decide, type Decision, type Proposal } from "../changes/proposal";
import { requireSource } from "./source";

/** The directory as it was read, beside the rights as they were then. */
export interface Survey extends Differences {
  readonly changes: Decision["changes"];
  readonly preview: Preview;
  readonly peopleCount: number;
  /** The rows of `DirectoryGroup` as they were, and as they are to be in a later state. */
  readonly remembered: ReadonlyMap<number, string>;
  readonly toRemember: (state: State) => Map<number, string>;
}

function hadRoleBy(remembered: ReadonlyMap<number, string>): HadRole {
  const sets = new Map<number, Set<string>>();
  return (role, id) => {
    const set = sets.get(role.id) ?? new Set(JSON.parse(remembered.get(role.id) ?? "[]") as string[]);
    sets.set(role.id, set);
    return set.has(id);
  };
}

async function follow(actor: Actor, leavers: readonly Leaver[], joiners: readonly Joiner[]): Promise<Following> {
  requireManagesBoth(actor);
  const judge = (draft: Draft): void => requireNoNewConflict(actor, draft, draft.changes());
  const following = new Following(actor, actor.state.separations.size > 0 ? judge : undefined);
  // A draft holds only that a password is set. The one that is set is in the proposal's commands.
  const password = unknownPassword();
  await inSlices(leavers, (leaver) => following.leave(leaver, password));
  await inSlices(joiners, (joiner) => following.join(joiner));
  return following;
}

export const proposalFor = (leavers: readonly Leaver[], joiners: readonly Joiner[]): Proposal => ({
  commands: leavers.flatMap(({ user, roles }) =>
    roles === "suspend" ? { type: "setPassword", user, password: unknownPassword() } : [],
  ),
  origin: "directory",
  locksOut: true,
  // A run that fails says so on the Server page, and a timed one would fill history.
  quiet: true,
  draft: async (actor) => (await follow(actor, leavers, joiners)).draft,
});

async function compare(caller: Caller, directory: Directory): Promise<Survey> {
  const db = caller.runtime.store.read;
  const [remembered, outsiders] = [await readGroups(db), outsidersIn(caller, directory)];
  const isSynced = await readSynced(
    db,
    outsiders.map(({ user }) => user.id),
  );
  const lapsed = outsiders.filter(({ user, role }) => isSynced(user.id, role.id));
  const differences = differencesFrom(caller, directory, lapsed, hadRoleBy(remembered));
  const { draft, refused } = await follow(caller, differences.leavers, differences.joiners);
  const decision = await decide(caller, caller.state, { ...proposalFor([], []), draft: () => draft });
  return {
    ...differences,
    leftovers: [...refused, ...differences.leftovers],
    changes: decision.changes,
    preview: await previewOf(decision, LISTED),
    peopleCount: directory.people.size,
    remembered,
    toRemember: (state) =>
      new Map([...whoHadRoles(state, directory, differences)].map(([{ id }, people]) => [id, JSON.stringify(people)])),
  };
}

/** Reads the whole directory and plans against it. It writes nothing. */
export async function survey(caller: Caller): Promise<Survey> {
  const { settings, ledger } = caller.runtime;
  const groups = [...caller.state.withAttribute("group").keys()];
  const directory = await readDirectory(requireSource(settings), groups, caller.now);
  await ledger.current();
  return readConsistently(caller, (current) => compare(current, directory));
}
