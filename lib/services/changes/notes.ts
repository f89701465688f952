import type { Change } from "@/lib/core/model/change";
import { findFullWidth } from "@/lib/core/model/full-width";
import { coveringPaths, isSubtree, stemOf, subtreeOf, type Path } from "@/lib/core/model/path";
import { attemptAsync, type Message, type Values } from "@/lib/core/model/refusal";
import type { Caller } from "@/lib/runtime/caller";
import { may } from "@/lib/core/rules/authority";
import { isScope, showPath } from "@/lib/core/model/scope";
import type { Decision } from "./proposal";
import { serverNotes } from "./server-notes";

const PATHS_NOTED = 10;
const ROLES_NAMED = 20;

/** Warns of the roles that lose their last owner, and stay. */
export function ownerless({ caller, draft, changes }: Decision): Message[] {
  const left = new Set(changes.flatMap((each) => (each.kind === "owner" && each.op === "remove" ? each.role : [])));
  const isLeft = (role: string): boolean => {
    const formerly = [...(caller.state.roles.get(role)?.owners ?? [])];
    // The draft has only the owners who have been named in it.
    for (const { name } of formerly) draft.getUser(name);
    return draft.getRole(role)?.owners.size === 0;
  };
  const roles = [...left].filter((role) => may.inspectRole(caller, role) && isLeft(role)).sort();
  const values = { count: roles.length, roles: roles.slice(0, ROLES_NAMED).join(", ") };
  return roles.length > 0 ? [{ key: "people.ownerless", values }] : [];
}

/** Which series a SELECT opens through views, and which names do not exist yet. */
async function tableNotes({ runtime }: Caller, changes: readonly Change[]): Promise<Message[]> {
  const grants = changes.flatMap((each) =>
    each.kind === "grant" && each.op === "add" && isScope(each.path) ? each : [],
  );
  const read = grants.length > 0 ? await attemptAsync(() => runtime.backend.schema.tables()) : undefined;
  if (!read?.ok) return [];
  const selected = new Set(grants.flatMap(({ privilege, path }) => (privilege === "SELECT" ? path : [])));
  const views = [...read.value.views].filter(([view]) => coveringPaths(view).some((scope) => selected.has(scope)));
  const absent = [...new Set(grants.map(({ path }) => path))].filter((scope) => !read.value.get(stemOf(scope)));
  const note = (key: string, values: Values): Message => ({ key: `core.note.${key}`, values });
  return [
    ...views.slice(0, PATHS_NOTED).map(([view, pattern]) => note("opensView", { view: showPath(view), pattern })),
    ...(views.length > PATHS_NOTED ? [note("opensMoreViews", { count: views.length - PATHS_NOTED })] : []),
    ...absent.slice(0, PATHS_NOTED).map((scope) => note("noSuchName", { path: showPath(scope) })),
  ];
}

/** What new grants do as written, but may not be what was meant. */
async function pathNotes({ runtime }: Caller, changes: readonly Change[]): Promise<Message[]> {
  const granted = changes.flatMap((change) =>
    change.kind === "grant" && change.op === "add" && !isScope(change.path) ? change.path : [],
  );
  const doubtful = [...new Set(granted)]
    .filter((path) => !isSubtree(path) || findFullWidth(path))
    .slice(0, PATHS_NOTED);
  const exact = doubtful.filter((path) => !isSubtree(path));
  const catalog = exact.length > 0 ? await attemptAsync(() => runtime.backend.schema.matching(exact)) : undefined;
  const isSeries = (path: Path): boolean => catalog?.ok === true && catalog.value.get(path)?.isSeries === true;

  return doubtful.flatMap((path): Message[] => {
    const found = findFullWidth(path);
    if (found) return [{ key: "core.note.fullWidth", values: { path, typed: found.typed, meant: found.meant } }];
    return isSeries(path) ? [] : [{ key: "core.note.nodeOnly", values: { path, subtree: subtreeOf(path) } }];
  });
}

export async function notesOn(caller: Caller, changes: readonly Change[], exactPaths = false): Promise<Message[]> {
  return [
    ...(exactPaths ? [] : await pathNotes(caller, changes)),
    ...(await tableNotes(caller, changes)),
    ...(await serverNotes(caller, changes)),
  ];
}
