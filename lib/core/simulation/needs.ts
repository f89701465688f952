import { holds, type Actor } from "../rules/authority";
import type { Listing, Operation, Query, Requirement } from "./operation";
import {
  childOf,
  EVERYTHING,
  isPattern,
  isSubtree,
  nodesOf,
  parentOf,
  ROOT,
  subtreeOf,
  type Path,
} from "../model/path";
import { currentName, isSeriesPrivilege, type Privilege } from "../model/privilege";
import { refuse } from "../model/reasons";
import type { Refusal } from "../model/refusal";
import type { Target } from "../plan/targets";
import type { VisibleCatalog } from "./visible-catalog";
import { check } from "../rules/verdict";

export interface Need extends Target {
  /** Why, where the statement itself does not show it. */
  readonly because?: "newSeries" | "newDatabase" | "extendsTemplate" | "activatesTemplate" | "viewSource" | undefined;
}

/** What an operation takes: being the administrator, or these privileges, in the order in which IoTDB tests them. */
export interface Demand {
  readonly adminOnly?: boolean;
  readonly needs: readonly Need[];
  /** IoTDB's refusal leaves the path out. */
  readonly unnamed?: boolean | undefined;
}

export type Write = Exclude<Operation, Query | Listing>;

const on = (privilege: Privilege, paths: readonly Path[], because?: Need["because"]): Need[] =>
  [...new Set(paths)].map((path) => ({ privilege, path, because }));

const globally = (privilege: Privilege, because?: Need["because"]): Need[] => on(privilege, [EVERYTHING], because);

const forDatabases = (created: readonly Path[], catalog: VisibleCatalog): Need[] =>
  created.every((series) => catalog.hasDatabaseFor(series)) ? [] : globally("MANAGE_DATABASE", "newDatabase");

/** The series that a template gives a device. `*` stands for those that the viewer may not see. */
const seriesInSight = (device: Path, measurements: readonly string[], catalog: VisibleCatalog): Path[] =>
  measurements.map((node) => childOf(device, catalog.sees(childOf(device, node)) ? node : "*"));

/** Writing values creates whatever does not exist yet, and each creation takes its own privilege. */
function forInsert({ series, blank }: Write & { type: "insert" }, catalog: VisibleCatalog): Need[] {
  const blanks = new Set(blank);
  const fresh = series.filter((path) => !catalog.hasSeries(path) && !blanks.has(path));
  const byDevice = new Map<Path, Path[]>();
  for (const path of fresh) {
    const device = parentOf(path) ?? ROOT;
    if (!byDevice.get(device)?.push(path)) byDevice.set(device, [path]);
  }

  let extendsTemplate = false;
  const schema = [...byDevice].flatMap(([device, paths]) => {
    const template = catalog.templateOver(device);
    if (!template) return on("WRITE_SCHEMA", paths, "newSeries");
    const measurements = new Set([...template.measurements, ...paths.map((path) => nodesOf(path).at(-1) ?? "")]);
    extendsTemplate ||= measurements.size > new Set(template.measurements).size;
    const activated = template.activeOn.includes(device) ? [] : seriesInSight(device, [...measurements], catalog);
    return on("WRITE_SCHEMA", activated, "activatesTemplate");
  });
  return [
    ...on("WRITE_DATA", series),
    ...(extendsTemplate ? globally("EXTEND_TEMPLATE", "extendsTemplate") : []),
    ...schema,
    ...forDatabases(fresh, catalog),
  ];
}

function forTemplateUse({ devices, template: name }: Write & { type: "templateUse" }, catalog: VisibleCatalog): Need[] {
  const paths = devices.flatMap((device) => {
    const template =
      name === undefined ? catalog.templateOver(device) : catalog.templates().find((t) => t.name === name);
    if (template) return seriesInSight(device, template.measurements, catalog);
    // With no template there, IoTDB finds no series to test, and then fails the statement for another reason.
    const certain = catalog.knowsTemplates && name === undefined && !isPattern(device) && catalog.sees(device);
    catalog.caveats.add(certain ? "noTemplate" : "templatesUnknown");
    return certain ? [] : childOf(device, "*");
  });
  return on("WRITE_SCHEMA", paths);
}

/** From 2.0.7 it is what lies below a path that counts, and no longer the path itself. */
function forTtl(subject: Actor, paths: readonly Path[]): Need[] {
  if (subject.state.generation !== "2.0.7") return on("WRITE_SCHEMA", paths);
  const below = paths.map((path) => (isSubtree(path) ? path : subtreeOf(path)));
  return holds(subject, "SYSTEM") ? globally("SYSTEM") : on("WRITE_SCHEMA", below);
}

function forSystem({ state }: Actor, { needs, since207, on202 }: Write & { type: "system" }): Demand {
  const later: Requirement = since207 ?? (needs === "admin" ? "SYSTEM" : needs);
  const requirement = { "1.3": needs, "2.0.2": on202 ?? needs, "2.0.7": later }[state.generation];
  if (requirement === "admin") return { adminOnly: true, needs: [] };
  return { needs: requirement === "nothing" ? [] : globally(requirement) };
}

/** What this user must hold to run a statement that is no read. */
export function demandOf(subject: Actor, operation: Write, catalog: VisibleCatalog): Demand {
  // From 2.0.7 every refusal names its paths, where they are known.
  const terse = subject.state.generation !== "2.0.7" || catalog.caveats.has("pathUnnamed");
  switch (operation.type) {
    case "system":
      return forSystem(subject, operation);
    case "insert":
      return { needs: forInsert(operation, catalog) };
    case "load":
      catalog.caveats.add("fileUnknown");
      return { needs: on("WRITE_DATA", [EVERYTHING]) };
    case "createSeries": {
      const { series } = operation;
      return {
        needs: [...on("WRITE_SCHEMA", series), ...forDatabases(series, catalog)],
        unnamed: operation.unnamed && terse,
      };
    }
    case "onPaths":
      return { needs: on(operation.privilege, operation.paths), unnamed: operation.unnamed && terse };
    case "ttl":
      return { needs: forTtl(subject, operation.paths) };
    case "view": {
      const { sources, views } = operation;
      const database = forDatabases(
        views.filter((path) => !isPattern(path)),
        catalog,
      );
      return { needs: [...on("READ_SCHEMA", sources, "viewSource"), ...on("WRITE_SCHEMA", views), ...database] };
    }
    case "templateUse":
      return { needs: forTemplateUse(operation, catalog) };
  }
}

/** The paths that `demandOf` looks up in the catalogue, besides its databases and templates. */
export const lookupsFor = (operation: Write): readonly Path[] => (operation.type === "insert" ? operation.series : []);

export const isMet = ({ state, user, now }: Actor, { privilege, path }: Target): boolean =>
  check(state, user, privilege, path, now).allowed;

/** IoTDB's refusal, if any: it names the first privilege that is missing, with all the paths that lack it. */
export function refusalOf(subject: Actor, { adminOnly, needs, unnamed }: Demand): Refusal | undefined {
  if (adminOnly && !subject.user.admin) return refuse("adminOnly").refusal;
  const unmet = needs.filter((need) => !isMet(subject, need));
  const [first] = unmet;
  if (!first) return undefined;
  const privilege = currentName(subject.state.vocabulary, first.privilege);
  if (unnamed || !isSeriesPrivilege(privilege)) return refuse("missingPrivilege", { privilege }).refusal;
  const paths = unmet.filter((need) => need.privilege === privilege).map(({ path }) => path);
  return refuse("missingPrivilegeOn", { privilege, paths: paths.join(", ") }).refusal;
}
