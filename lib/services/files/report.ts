import { setTimeout } from "node:timers/promises";
import type { CatalogContents } from "@/lib/core/model/catalog";
import { subjectsOf, type Change, type Grant } from "@/lib/core/model/change";
import { visibleChanges, type Effect } from "@/lib/core/plan/effect";
import type { Message } from "@/lib/core/model/refusal";
import type { Contents, Conversion, TableView } from "@/lib/formats/contents";
import { LISTED, type Note } from "@/lib/formats/notes";
import { isScope, showPath } from "@/lib/core/model/scope";
import type { Decision } from "../changes/proposal";
import { previewOf } from "../changes/preview";
import type { Planner } from "./planner";
import { aliasesAlone } from "./series";

/** What a file would do, or has done. With errors there is no plan. Long lists are cut; the counts are whole. */
export interface Report {
  readonly kind: Contents["kind"];
  readonly encoding: string | undefined;
  readonly sheets: Contents["sheets"];
  readonly tables: readonly TableView[];
  readonly applied: boolean;
  readonly fingerprint: string | null;
  /** How many of each kind of change there are. */
  readonly summary: readonly Message[];
  /** Additions to the catalogue are among them, as comments. */
  readonly statements: readonly string[];
  readonly total: number;
  readonly effects: readonly Effect[];
  readonly effectCount: number;
  readonly mayHide: boolean;
  /** Those that are created without a password. */
  readonly newUsers: readonly string[];
  readonly conversions: readonly Conversion[];
  readonly conversionCount: number;
  readonly errors: readonly Note[];
  readonly errorCount: number;
  readonly warnings: readonly Note[];
  readonly warningCount: number;
}

const NO_PLAN = {
  fingerprint: null,
  summary: [],
  statements: [],
  total: 0,
  effects: [],
  effectCount: 0,
  mayHide: false,
  newUsers: [],
};

const KINDS = [
  "user",
  "role",
  "membership",
  "grant",
  "owner",
  "ownersMayAdd",
  "attribute",
  "separation",
  "password",
  "rename",
] as const;

function summaryOf(changes: readonly Change[], catalog: CatalogContents): Message[] {
  const counts = { add: new Map<string, number>(), remove: new Map<string, number>() };
  for (const { op, kind } of changes) counts[op].set(kind, (counts[op].get(kind) ?? 0) + 1);
  const { databases, series } = catalog;
  const tables = series.filter(isScope).length;
  counts.add
    .set("database", databases.length)
    .set("series", series.length - tables)
    .set("table", tables)
    .set("alias", aliasesAlone(catalog).length);
  return [...KINDS, "database", "series", "table", "alias"].flatMap((kind) =>
    (["add", "remove"] as const).flatMap((op) => {
      const count = counts[op].get(kind);
      return count ? { key: `files.summary.${kind}`, values: { op, count } } : [];
    }),
  );
}

function usersWithoutPassword(changes: readonly Change[]): string[] {
  const users = new Set<string>();
  for (const change of changes) {
    if (change.kind === "user" && change.op === "add") users.add(change.user);
    if (change.kind === "password") users.delete(change.user);
  }
  return [...users];
}

/** DROP USER says nothing of table grants, and a file from before there were any cannot have meant them. */
function tableGrantsDropped(changes: readonly Change[]): Grant[] {
  const removed = changes.filter(({ op }) => op === "remove");
  const dropped = new Set(
    removed.flatMap((each) =>
      each.kind === "user" || each.kind === "role" ? `${each.kind} ${subjectsOf(each)[each.kind]}` : [],
    ),
  );
  return removed.flatMap((each) =>
    each.kind === "grant" && isScope(each.path) && dropped.has(`${each.holder.kind} ${each.holder.name}`) ? each : [],
  );
}

/** A request takes several turns of the event loop, and should not wait for a long step in each. */
const letOthersFinish = (): Promise<void> => setTimeout(5);

async function planIn({ decision, catalog }: { decision: Decision; catalog: CatalogContents }) {
  await letOthersFinish();
  const { statements, statementCount, ...preview } = await previewOf(decision, LISTED);
  await letOthersFinish();
  const { databases, series } = catalog;
  const visible = visibleChanges(decision.caller, decision.changes);
  const losses = tableGrantsDropped(visible);
  const aliases = aliasesAlone(catalog);
  const comments = [
    ...losses
      .slice(0, LISTED)
      .map(({ holder, privilege, path }) => `-- with ${holder.name} goes ${privilege} ON ${showPath(path)}`),
    ...databases
      .slice(0, LISTED)
      .map((path) => `-- the catalogue gains the database ${showPath(path).replace(/^DATABASE /, "")}`),
    ...series
      .slice(0, LISTED)
      .map((path) => `-- the catalogue gains the ${isScope(path) ? "table" : "series"} ${showPath(path)}`),
    ...aliases.slice(0, LISTED).map((path) => `-- the catalogue gains the alias ${path}`),
  ];
  const summary = summaryOf(visible, catalog);
  await letOthersFinish();
  const newUsers = usersWithoutPassword(decision.changes);
  await letOthersFinish();
  return {
    ...preview,
    summary,
    statements: statements.concat(comments).slice(0, LISTED),
    total: statementCount + losses.length + databases.length + series.length + aliases.length,
    newUsers,
  };
}

export async function reportOn(
  { kind, encoding, sheets, tables, conversions }: Contents,
  { errors, warnings }: Planner,
  plan: Parameters<typeof planIn>[0] | undefined,
): Promise<Report> {
  return {
    kind,
    encoding,
    sheets,
    tables,
    applied: false,
    ...(plan ? await planIn(plan) : NO_PLAN),
    conversions: conversions.slice(0, LISTED),
    conversionCount: conversions.length,
    errors: errors.inOrder(),
    errorCount: errors.count,
    warnings: warnings.inOrder(),
    warningCount: warnings.count,
  };
}
