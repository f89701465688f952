import type { Catalog } from "@/lib/core/model/catalog";
import type { Grant } from "@/lib/core/model/change";
import {
  conflicts,
  emptyRoles,
  FINDING_KINDS,
  findingOnPath,
  findingsOnGrant,
  grantsKnownTo,
  openViews,
  remedyFor,
  type Finding,
} from "@/lib/core/analysis/findings";
import { memberNames } from "@/lib/core/rules/listing";
import { EVERYTHING, parentOf, ROOT, stemOf, type Path } from "@/lib/core/model/path";
import { plan } from "@/lib/core/plan/plan";
import { isConsoleAccount, isVisible, may, visibleParts } from "@/lib/core/rules/authority";
import { attemptAsync } from "@/lib/core/model/refusal";
import { firstOf, pageOf } from "@/lib/runtime/paging";
import type { Caller } from "@/lib/runtime/caller";
import { ANY, isScope, TABLES } from "@/lib/core/model/scope";

/** Connected, each node that is looked into is a query to IoTDB. */
const LOOKUPS_WHEN_CONNECTED = 100;
const MEMBERS_NAMED = 5;

/** The grants whose paths match nothing, among those where the caller may see that. */
async function unmatched(caller: Caller, grants: readonly Grant[]) {
  const { schema, mode } = caller.runtime.backend;
  const parts = visibleParts(caller);
  const catalogs = new Map<Path, Catalog>();
  const findings: Finding[] = [];
  // The other findings stand while the server is down, and an empty catalogue would make every grant one of these.
  const top = await attemptAsync(() => schema.below(ROOT));
  const isKnown = top.ok && top.value.childNames(ROOT).length > 0;
  let unchecked = 0;
  for (const grant of grants) {
    if (grant.path === EVERYTHING || isScope(grant.path)) continue;
    const stem = stemOf(grant.path);
    const parent = mode === "connected" ? (parentOf(stem) ?? ROOT) : ROOT;
    const mayLook = isKnown && isVisible(parts, stem);
    if (mayLook && !catalogs.has(parent) && catalogs.size < LOOKUPS_WHEN_CONNECTED) {
      catalogs.set(parent, await schema.below(parent));
    }
    const catalog = mayLook ? catalogs.get(parent) : undefined;
    const finding = catalog && findingOnPath(grant, catalog.get(stem));
    if (finding) findings.push(finding);
    if (!catalog) unchecked += 1;
  }
  return { findings, unchecked };
}

/** The same for table grants, with the views that open series. */
async function onTables(caller: Caller, grants: readonly Grant[]) {
  const { state, runtime } = caller;
  const named = grants.filter(({ path }) => isScope(path) && path !== ANY);
  const read = state.vocabulary.tableGlobals && (await attemptAsync(() => runtime.backend.schema.tables()));
  const tables = read?.ok && read.value.childNames(TABLES).length > 0 ? read.value : undefined;
  if (!tables) return { findings: [], unchecked: named.length };
  const parts = visibleParts(caller, TABLES);
  const seen = named.filter(({ path }) => isVisible(parts, stemOf(path)));
  const findings = seen.flatMap((grant) => findingOnPath(grant, tables.get(stemOf(grant.path))) ?? []);
  return { findings: [...findings, ...openViews(caller, tables)], unchecked: named.length - seen.length };
}

/** Whom a role's grant reaches, if the caller may list them. */
function membersBehind(caller: Caller, finding: Finding) {
  const holder = "grant" in finding ? finding.grant.holder : undefined;
  const role = holder?.kind === "role" ? caller.state.roles.get(holder.name) : undefined;
  if (!role || !may.listMembers(caller, role.name)) return null;
  const names = memberNames(role, caller.now);
  return firstOf(names, MEMBERS_NAMED);
}

/** What is risky or untidy, gravest first, among what the caller could list. */
export async function findingsOf(caller: Caller) {
  may.listUsersOrRoles.require(caller);
  const byKind = new Map(FINDING_KINDS.map((kind) => [kind, [] as Finding[]]));
  const note = (findings: Iterable<Finding>): void => {
    for (const finding of findings) byKind.get(finding.kind)?.push(finding);
  };
  // The console's account needs all that it holds, and nothing can be taken from it.
  const grants = [...grantsKnownTo(caller)].filter(({ holder }) => !isConsoleAccount(caller.state, holder));
  for (const grant of grants) note(findingsOnGrant(caller, grant));
  note(conflicts(caller));
  note(emptyRoles(caller));
  const paths = await unmatched(caller, grants);
  const tables = await onTables(caller, grants);
  note(paths.findings);
  note(tables.findings);
  // Only to the administrator: to anyone else it would be a way in.
  if (caller.user.admin && (await caller.runtime.backend.adminHasDefaultPassword()))
    note([{ kind: "defaultPassword" }]);
  return { byKind, unchecked: paths.unchecked + tables.unchecked };
}

export async function listFindings(caller: Caller, asked: { kind?: Finding["kind"] | undefined; page: number }) {
  const { byKind, unchecked } = await findingsOf(caller);
  const shown = asked.kind ? (byKind.get(asked.kind) ?? []) : [...byKind.values()].flat();
  return {
    counts: [...byKind].map(([kind, { length }]) => ({ kind, count: length })),
    unchecked,
    ...pageOf(shown, asked, (finding) => {
      const remedy = remedyFor(finding);
      return { finding, members: membersBehind(caller, finding), remedy: plan(caller, remedy).ok ? remedy : [] };
    }),
  };
}

export type FindingRow = Awaited<ReturnType<typeof listFindings>>["rows"][number];

export const usersBehind = ({ finding, members }: FindingRow): string[] => [
  ...(members?.first ?? []),
  ...("user" in finding ? [finding.user] : "users" in finding ? finding.users : []),
  ...("grant" in finding && finding.grant.holder.kind === "user" ? [finding.grant.holder.name] : []),
];
