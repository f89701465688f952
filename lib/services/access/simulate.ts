import { visibleParts, type Actor } from "@/lib/core/rules/authority";
import type { Catalog } from "@/lib/core/model/catalog";
import { grantsHeldBy } from "@/lib/core/rules/listing";
import { targetsOf } from "@/lib/core/simulation/into";
import { demandOf, lookupsFor, refusalOf, type Write } from "@/lib/core/simulation/needs";
import type { Listing, Operation, Query } from "@/lib/core/simulation/operation";
import { overlap, within } from "@/lib/core/model/overlap";
import { EVERYTHING, isPattern, subtreeOf, type Path } from "@/lib/core/model/path";
import { isGlobalPrivilege, isSeriesPrivilege, parsePrivilege } from "@/lib/core/model/privilege";
import {
  EXAMINED,
  lookupsForListing,
  readListing,
  readQuery,
  Sieve,
  type Reading,
} from "@/lib/core/simulation/reading";
import { attempt, unwrap } from "@/lib/core/model/refusal";
import { VisibleCatalog, type Caveat } from "@/lib/core/simulation/visible-catalog";
import { inSlices } from "@/lib/slices";
import { parseDataStatement } from "@/lib/sql/data/statement";
import { findServerErrors, looksRefused, type ServerError } from "@/lib/sql/data/server-error";
import type { Session } from "@/lib/sql/session";
import type { Caller } from "@/lib/runtime/caller";
import { parseTableStatement } from "@/lib/sql/tables/statement";
import { findAccessDenied } from "@/lib/sql/tables/access-denied";
import { explain, subjectOf, type Explanation, type Simulation, type Subject } from "./explain";
import { simulateOnTables } from "./simulate-tables";

/** With more hidden than this, granting each by itself is no fix that anyone wants: only a role is offered. */
const HIDDEN_WORTH_FIXING = 20;
const PARTS_ASKED_APART = 100;

const NO_FIXES = { grants: [], mayGrant: false, roles: [], offers: [] };

export type { Simulation };

class Simulator {
  readonly caveats = new Set<Caveat>();
  private readonly parts: Path[];

  constructor(
    private readonly viewer: Caller,
    private readonly subject: Subject,
  ) {
    this.parts = visibleParts(viewer);
  }

  async run(operation: Operation): Promise<Simulation> {
    if (operation.type === "show") return this.list(operation);
    return operation.type === "select" ? this.select(operation) : this.write([operation], null);
  }

  private async list(listing: Listing): Promise<Simulation> {
    const [parent] = listing.patterns;
    const isBelow = listing.of === "children" && parent !== undefined && !isPattern(parent);
    const catalog = await this.look(lookupsForListing(listing), isBelow ? parent : undefined);
    return this.write([], readListing(this.subject, listing, catalog));
  }

  private async select(asked: Query): Promise<Simulation> {
    const catalog = await this.look([...asked.columns.flatMap(({ operands }) => operands.flat()), ...asked.conditions]);
    const named = (patterns: readonly Path[]): Path[] => patterns.flatMap((each) => catalog.withAliased(each));
    const columns = asked.columns.map(({ operands }) => ({ operands: operands.map(named) }));
    const query = { ...asked, columns, conditions: named(asked.conditions) };
    const sifted = async (patterns: readonly Path[]): Promise<Sieve> => {
      const sieve = new Sieve(this.subject, "READ_DATA", catalog);
      await inSlices(sieve.sifting(patterns), () => undefined);
      return sieve;
    };
    const sieve = await sifted(columns.flatMap(({ operands }) => operands.flat()));
    const series = query.into.length > 0 ? targetsOf(query, sieve, catalog) : [];
    const reading = readQuery(query, sieve, await sifted(query.conditions), catalog);
    return this.write([{ type: "insert", series, blank: [] }], reading);
  }

  async write(operations: readonly Write[], reading: Reading | null): Promise<Simulation> {
    const { viewer, subject, caveats } = this;
    const catalog = await this.look(operations.flatMap(lookupsFor));
    const demands = operations.map((operation) => demandOf(subject, operation, catalog));
    const needs = demands.flatMap((demand) => demand.needs);
    const createsSeries = needs.some(({ because }) => because === "newSeries");
    if (createsSeries && viewer.runtime.backend.mode === "connected" && !catalog.knowsTemplates) {
      caveats.add("templatesUnlisted");
    }
    const refusal = demands.map((demand) => refusalOf(subject, demand)).find(Boolean) ?? null;
    const explanation = await explain(viewer, subject, needs);
    return {
      ...explanation,
      // Where the paths are unknown, only a grant on everything is sure to do, and that is no fix to offer.
      ...((caveats.has("fileUnknown") || caveats.has("pathUnnamed")) && { fixes: NO_FIXES }),
      allowed: refusal === null,
      refusal,
      reading: reading && { ...reading, remedy: await this.remedy(reading) },
      caveats: [...caveats],
    };
  }

  private async remedy({ of, privilege, hidden }: Reading): Promise<Explanation | null> {
    if (hidden.length === 0) return null;
    const needs = hidden.map((path) => ({ privilege, path: of === "series" ? path : subtreeOf(path) }));
    const explanation = await explain(this.viewer, this.subject, needs);
    if (hidden.length <= HIDDEN_WORTH_FIXING) return explanation;
    return { ...explanation, missing: [], fixes: { ...explanation.fixes, grants: [], mayGrant: false } };
  }

  /** Where a server's list is cut, what the user's grants reach is asked for apart, as it may lie beyond the cut. */
  private async matching(patterns: readonly Path[]): Promise<Catalog> {
    const { schema, mode } = this.viewer.runtime.backend;
    const catalog = await schema.matching(patterns);
    const cut = mode === "connected" ? patterns.filter((each) => [...catalog.series(each)].length > EXAMINED) : [];
    if (cut.length === 0) return catalog;
    const { state, user, now } = this.subject;
    const granted = grantsHeldBy(state, user, now).filter(({ privilege }) => isSeriesPrivilege(privilege));
    const reached = new Set(cut.flatMap((pattern) => granted.flatMap(({ path }) => overlap(pattern, path))));
    const apart = await schema.matching([...reached].slice(0, PARTS_ASKED_APART));
    return catalog.add({ series: [...apart.series(EVERYTHING)] });
  }

  private async look(patterns: readonly Path[], parent?: Path): Promise<VisibleCatalog> {
    const { runtime, state } = this.viewer;
    const { schema, mode } = runtime.backend;
    // Only a server is asked for a part of the catalogue, and working that part out costs patterns times grants.
    const asked = mode === "connected" ? [...new Set(patterns)] : [];
    const wanted = asked.flatMap((path) => (isPattern(path) ? within(path, this.parts) : path));
    const catalog = await (parent ? schema.below(parent) : this.matching(wanted));
    // On 1.3 only the administrator may list templates, and an imported catalogue need not have them.
    const knowsTemplates =
      mode === "connected" && (state.generation === "2.0.7" || state.consoleAccount === state.admin.name);

    // An empty catalogue says that nothing exists only if someone has loaded it so.
    const isLoaded = mode === "connected" || runtime.ledger.version.catalogVersion > 0;
    return new VisibleCatalog(isLoaded ? catalog : undefined, this.parts, knowsTemplates, this.caveats);
  }
}

/** Says whether a user could run one statement about data, or what an error of IoTDB's finds lacking. Else 700. */
export async function simulate(caller: Caller, asked: Session & { user: string; sql: string }): Promise<Simulation> {
  const { sql, dialect, database } = asked;
  if (looksRefused(sql)) return diagnose(caller, { ...asked, text: sql });
  const subject = await subjectOf(caller, asked.user);
  if (dialect === "table") return simulateOnTables(caller, subject, parseTableStatement(sql, database));
  return new Simulator(caller, subject).run(parseDataStatement(sql));
}

/** The operation that an 803 was most likely the answer to. */
function operationBehind({ state }: Actor, error: ServerError, caveats: Set<Caveat>): Write {
  if (error.privilege === undefined) return { type: "system", needs: "admin", since207: "admin" };
  const { paths } = error;
  const privilege = parsePrivilege(state.vocabulary, error.privilege);
  if (isGlobalPrivilege(privilege)) return { type: "system", needs: privilege };
  if (paths.length === 0) {
    caveats.add("pathUnnamed");
    return { type: "onPaths", privilege, paths: [EVERYTHING], unnamed: true };
  }
  if (privilege !== "WRITE_DATA" || paths.some(isPattern)) return { type: "onPaths", privilege, paths };
  caveats.add("insertAssumed");
  return { type: "insert", series: paths, blank: [] };
}

/** As `simulate`, for a statement or for the error that IoTDB answered one with. */
export async function diagnose(caller: Caller, asked: Session & { user: string; text: string }): Promise<Simulation> {
  const subject = await subjectOf(caller, asked.user);
  const simulator = new Simulator(caller, subject);
  const operation = attempt(() => parseDataStatement(asked.text));
  // What only one dialect can read is taken in that one, whichever was chosen.
  if (caller.state.vocabulary.tableGlobals && (asked.dialect === "table" || !operation.ok)) {
    const onTables = attempt(() => parseTableStatement(asked.text));
    const understood = onTables.ok ? onTables.value : findAccessDenied(asked.text);
    if (understood) return simulateOnTables(caller, subject, understood);
    if (asked.dialect === "table" && !operation.ok && findServerErrors(asked.text).length === 0) unwrap(onTables);
  }
  const errors = operation.ok ? [] : findServerErrors(asked.text);
  if (errors.length === 0) return simulator.run(unwrap(operation));
  return simulator.write(
    errors.map((error) => operationBehind(caller, error, simulator.caveats)),
    null,
  );
}
