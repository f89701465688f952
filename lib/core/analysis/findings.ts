import { may, maySee, seesEverything, type Actor } from "../rules/authority";
import type { Catalog, CatalogNode } from "../model/catalog";
import { grantFact, type Grant } from "../model/change";
import type { CommandOf } from "../model/command";
import { EVERYTHING, isSubtree, type Path } from "../model/path";
import { escalates, runsCode, type Privilege } from "../model/privilege";
import { memberCount } from "../model/holders";
import { check, keepsOptionOf } from "../rules/verdict";
import { ANY } from "../model/scope";
import { conflictsWith } from "./conflicts";
import { gainingBy } from "./views";

/** Gravest first. */
export const FINDING_KINDS = [
  "defaultPassword",
  "conflict",
  "escalates",
  "runsCode",
  "writesEverywhere",
  "viewOpens",
  "matchesNothing",
  "needless",
  "emptyRole",
] as const;

export type Finding =
  | { readonly kind: "defaultPassword" }
  | { readonly kind: "conflict"; readonly rule: string; readonly user: string }
  | { readonly kind: "escalates" | "runsCode" | "writesEverywhere"; readonly grant: Grant }
  /** `users` are the first of those to whom the view gives series that their series grants do not. */
  | {
      readonly kind: "viewOpens";
      readonly view: Path;
      readonly pattern: Path;
      readonly users: readonly string[];
      readonly hasMore: boolean;
    }
  /** `isBranch`: the node exists, but only what is below it are series. */
  | { readonly kind: "matchesNothing"; readonly grant: Grant; readonly isBranch: boolean }
  | { readonly kind: "needless"; readonly grant: Grant; readonly wider: Grant }
  | { readonly kind: "emptyRole"; readonly role: string; readonly lacks: "members" | "grants" };

const WRITING: readonly Privilege[] = ["WRITE_DATA", "WRITE_SCHEMA", "INSERT", "DELETE", "ALTER", "DROP"];
const USERS_NAMED = 5;

/** Every grant that the viewer could list. */
export function* grantsKnownTo(viewer: Actor): Generator<Grant> {
  const listsAll = seesEverything(viewer);
  for (const grants of viewer.state.grantsByPath()) {
    for (const grant of grants) if (listsAll || maySee(viewer, grantFact(grant))) yield grant;
  }
}

/** A grant that gives all that this one does, and for as long: a membership that will end makes nothing needless. */
function widerThan(viewer: Actor, grant: Grant): Grant | undefined {
  const { state, now } = viewer;
  const holder = state.requireHolder(grant.holder);
  const lasts = ({ holder: { kind, name } }: Grant): boolean =>
    kind === holder.kind || state.requireRole(name).members.get(holder.name)?.until === null;
  return check(state, holder, grant.privilege, grant.path, now).via.find(
    (other) => other !== grant && keepsOptionOf(grant, other) && lasts(other) && maySee(viewer, grantFact(other)),
  );
}

export function findingsOnGrant(viewer: Actor, grant: Grant): Finding[] {
  const { privilege, path } = grant;
  const wider = widerThan(viewer, grant);
  const findings: Finding[] = wider ? [{ kind: "needless", grant, wider }] : [];
  if (escalates(privilege)) findings.push({ kind: "escalates", grant });
  if (runsCode(privilege)) findings.push({ kind: "runsCode", grant });
  if (WRITING.includes(privilege) && (path === EVERYTHING || path === ANY))
    findings.push({ kind: "writesEverywhere", grant });
  return findings;
}

/** `node` is what the catalogue has at the stem of the grant's path. */
export function findingOnPath(grant: Grant, node: CatalogNode | undefined): Finding | undefined {
  // A schema privilege on a branch alone has its uses: TTL, and seeing a database or device.
  const isUsed = isSubtree(grant.path)
    ? node && (node.hasChildren || !node.isSeries)
    : node && (node.isSeries || grant.privilege.endsWith("_SCHEMA"));
  return isUsed ? undefined : { kind: "matchesNothing", grant, isBranch: node !== undefined && !node.isSeries };
}

export function* emptyRoles(viewer: Actor): Generator<Finding> {
  if (!may.listRoles(viewer)) return;
  for (const role of viewer.state.roles.values()) {
    const hasNobody = memberCount(role, viewer.now) === 0 && may.listMembers(viewer, role.name);
    if (hasNobody || role.grants.size === 0) {
      yield { kind: "emptyRole", role: role.name, lacks: hasNobody ? "members" : "grants" };
    }
  }
}

export function* openViews(viewer: Actor, { views }: Catalog): Generator<Finding> {
  if (!may.listUsers(viewer)) return;
  for (const [view, pattern] of views) {
    const users = gainingBy(viewer, view, pattern, USERS_NAMED + 1);
    const hasMore = users.length > USERS_NAMED;
    if (users.length > 0) yield { kind: "viewOpens", view, pattern, users: users.slice(0, USERS_NAMED), hasMore };
  }
}

export function* conflicts(viewer: Actor): Generator<Finding> {
  if (!seesEverything(viewer)) return;
  for (const [rule, sides] of viewer.state.separations) {
    for (const user of conflictsWith(viewer.state, rule, sides, viewer.now)) yield { kind: "conflict", rule, user };
  }
}

export type Remedy = CommandOf<"ungrant" | "grant" | "dropRole">[];

/** The commands that would make a finding go away. The default password, a conflict and a view link to a page instead. */
export function remedyFor(finding: Finding): Remedy {
  if (finding.kind === "defaultPassword" || finding.kind === "conflict" || finding.kind === "viewOpens") return [];
  if (finding.kind === "emptyRole") return [{ type: "dropRole", role: finding.role }];
  const { holder, privilege, path, grantOption } = finding.grant;
  const removal: Remedy = [{ type: "ungrant", holder, privileges: [privilege], paths: [path] }];
  if (finding.kind !== "matchesNothing" || !finding.isBranch) return removal;
  return [...removal, { type: "grant", holder, privileges: [privilege], paths: [`${path}.**`], grantOption }];
}
