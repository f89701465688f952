import { targetOf } from "@/lib/core/simulation/into";
import { LIMITS } from "@/lib/core/model/limits";
import type { Column, Destination, Query } from "@/lib/core/simulation/operation";
import { isPattern, parsePath, type Path } from "@/lib/core/model/path";
import type { Cursor } from "../cursor";
import { refuseData } from "./reasons";
import { seriesInExpression } from "./expression";
import { Matcher, shape } from "./shape";
import { SLOTS } from "./slots";

/** Each pattern may take a walk through the whole catalogue. */
const PATTERNS_PER_QUERY = 100;

const GROUPING = "LEVEL+=+<number>|<number>|<name>+<brackets>|<brackets>";
const ORDERING = "<condition> [ASC|DESC] [NULLS FIRST|LAST]";
const CLAUSES = `[WHERE <condition>] [GROUP BY ${GROUPING} {, ${GROUPING}}] [HAVING <condition>]
  [FILL <brackets>] [ORDER BY ${ORDERING} {, ${ORDERING}}] [FILL <brackets>]
  {LIMIT|OFFSET|SLIMIT|SOFFSET <number>} [ALIGN BY TIME|DEVICE]`;

const ENDINGS = { query: shape(CLAUSES), continuous: shape(`${CLAUSES} END`) };

const isWhole = (series: string): boolean => /^root\./i.test(series);

/** Joins the series of a select list to the paths after FROM. Their number is a product, so it has a limit. */
function joiner(prefixes: readonly Path[]): (series: string) => Path[] {
  let count = 0;
  const patterns = new Set<Path>();
  return (series) => {
    count += isWhole(series) ? 1 : prefixes.length;
    const limits = { paths: LIMITS.grantsPerStatement, patterns: PATTERNS_PER_QUERY };
    if (count > limits.paths) throw refuseData("tooManyPaths", limits);
    const paths = (isWhole(series) ? [series] : prefixes.map((prefix) => `${prefix}.${series}`)).map(parsePath);
    for (const path of paths) if (isPattern(path)) patterns.add(path);
    if (patterns.size > limits.patterns) throw refuseData("tooManyPaths", limits);
    return paths;
  };
}

function selectList(cursor: Cursor): string[][] {
  cursor.expect("SELECT");
  const isColumn = ["(", ",", ".", "FROM"].some((next) => cursor.sees("LAST", next));
  if (!isColumn) cursor.accept("LAST");
  const span = cursor.here;
  const columns = cursor.list(() => {
    const series = seriesInExpression(cursor);
    if (cursor.accept("AS") && !SLOTS["<value>"]?.(cursor)) throw cursor.expected("<name>");
    return series;
  });
  if (columns.every((series) => series.length === 0)) throw refuseData("noSeries", {}, { span });
  return columns.filter((series) => series.length > 0);
}

/** A path or node that may hold placeholders, as written. */
export function placeholderText(cursor: Cursor): string {
  const run = cursor.run(({ text }) => ",;()".includes(text));
  if (run.length === 0) throw cursor.expected("<path>");
  return run.map(({ text }) => text).join("");
}

/** `(a, b, c)` */
export function inBrackets<T>(cursor: Cursor, item: () => T): T[] {
  cursor.expect("(");
  const items = cursor.list(item);
  cursor.expect(")");
  return items;
}

function destination(cursor: Cursor): Destination {
  cursor.accept("ALIGNED");
  const device = placeholderText(cursor);
  const measurements = inBrackets(cursor, () => placeholderText(cursor));
  // Tried on some source now, so that a bad target is refused even when no source remains.
  for (const measurement of measurements) {
    const path = targetOf(device, measurement, parsePath("root.a.b.c"));
    if (isPattern(path)) throw refuseData("wildcard", { path });
  }
  return { device, measurements };
}

/** `SELECT … [INTO …] FROM …`, up to the clauses that may follow. */
export function selection(cursor: Cursor) {
  const written = selectList(cursor);
  const into = cursor.accept("INTO") ? cursor.list(() => destination(cursor)) : [];
  cursor.expect("FROM");
  const join = joiner([...new Set(cursor.list(() => cursor.path()))]);
  const columns = written.map((series): Column => ({ operands: series.map(join) }));
  return { columns, into, join };
}

/** A whole SELECT, to the end of the statement. */
export function query(cursor: Cursor, ending: keyof typeof ENDINGS = "query"): Query {
  const { columns, into, join } = selection(cursor);
  const matcher = new Matcher(cursor, SLOTS);
  const found = matcher.match(ENDINGS[ending]);
  if (!found) throw matcher.failure();
  const tested = [...new Set(found.all("<condition>"))].filter((name) => !/^(?:device|timeseries)$/i.test(name));
  return {
    type: "select",
    columns,
    into,
    conditions: tested.flatMap(join),
    byDevice: found.has("DEVICE"),
    isCut: found.has("SLIMIT") || found.has("SOFFSET"),
  };
}
