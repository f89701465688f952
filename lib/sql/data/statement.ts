import type { Operation } from "@/lib/core/simulation/operation";
import { parsePath, type Path } from "@/lib/core/model/path";
import { attempt, Refused } from "@/lib/core/model/refusal";
import { parseWith, type Cursor } from "../cursor";
import { refuseData } from "./reasons";
import { DATA_SHAPES } from "./forms";
import { seriesInExpression } from "./expression";
import { isAboutRights } from "../parse";
import { asSent } from "../prompt";
import { unquote } from "../tokens";
import { inBrackets, placeholderText, query, selection } from "./query";
import { Matcher, type Slot } from "./shape";
import { exactPath, SLOTS } from "./slots";

/** Takes one constant, and says whether it is anything but null. */
function isValue(cursor: Cursor): boolean {
  if (cursor.accept("NULL")) return false;
  const { at } = cursor;
  if (seriesInExpression(cursor).length === 0) return true;
  cursor.at = at;
  throw cursor.expected("<value>");
}

function insert(cursor: Cursor): Operation {
  cursor.expect("INTO");
  const device = exactPath(cursor);
  const span = cursor.here;
  const columns = inBrackets(cursor, () => {
    if (cursor.accept("TIME") || cursor.accept("TIMESTAMP")) return undefined;
    const [node] = SLOTS["<measurement>"]?.(cursor) ?? [];
    if (node === undefined) throw cursor.expected("<measurement>");
    return parsePath(`${device}.${node}`);
  });
  const series = columns.filter((column) => column !== undefined);
  if (series.length === 0) throw refuseData("noMeasurement", {}, { span });
  cursor.accept("ALIGNED");
  cursor.expect("VALUES");

  const blank = new Set<Path | undefined>(series);
  cursor.list(() => {
    const row = cursor.here;
    const given = inBrackets(cursor, () => isValue(cursor));
    if (given.length !== columns.length) {
      throw refuseData("valueCount", { values: given.length, columns: columns.length }, { span: row });
    }
    for (const [i, isGiven] of given.entries()) if (isGiven) blank.delete(columns[i]);
  });
  return { type: "insert", series, blank: series.filter((path) => blank.has(path)) };
}

/** `root.a.v1, root.b.v1` or `root.a(v1, v2)`. IoTDB tests a placeholder before filling it in, so it is a wildcard. */
function viewPaths(cursor: Cursor): Path[] {
  const written = cursor.list(() => {
    const prefix = placeholderText(cursor);
    return cursor.sees("(") ? inBrackets(cursor, () => `${prefix}.${placeholderText(cursor)}`) : [prefix];
  });
  return written.flat().map((text) => parsePath(text.replace(/\$\{\d+\}|::/g, "*")));
}

function view(cursor: Cursor): Operation {
  const views = viewPaths(cursor);
  cursor.expect("AS");
  if (!cursor.sees("SELECT")) return { type: "view", views, sources: viewPaths(cursor) };
  return { type: "view", views, sources: selection(cursor).columns.flatMap(({ operands }) => operands.flat()) };
}

const continuousQuery: Slot = (cursor) => {
  query(cursor, "continuous");
  return [];
};

/** A model is given what its query reads. */
function inference(cursor: Cursor): Operation {
  const sql = cursor.peek(2);
  if (sql?.kind !== "string") throw cursor.expected("<model>, <query>");
  cursor.at = cursor.tokens.length;
  const operation = attempt(() => parseWith(unquote(sql), query));
  if (operation.ok) return operation.value;
  throw new Refused({ ...operation.refusal, span: { from: sql.from, to: sql.to } });
}

function statement(cursor: Cursor): Operation {
  if (cursor.sees("SELECT")) return query(cursor);
  if (cursor.accept("EXPLAIN", "ANALYZE", "VERBOSE") || cursor.accept("EXPLAIN", "ANALYZE")) return query(cursor);
  if (cursor.accept("EXPLAIN")) {
    query(cursor);
    return { type: "system", needs: "admin", since207: "nothing" };
  }
  if (cursor.accept("CALL", "INFERENCE", "(")) return inference(cursor);
  if (cursor.accept("INSERT")) return insert(cursor);
  const definesView = cursor.sees("CREATE", "VIEW") || cursor.tokens.some(({ text }) => /^as$/i.test(text));
  if (definesView && (cursor.accept("CREATE", "VIEW") || cursor.accept("ALTER", "VIEW"))) return view(cursor);

  const start = cursor.at;
  const matcher = new Matcher(cursor, { ...SLOTS, "<query>": continuousQuery });
  for (const [form, meaning] of DATA_SHAPES) {
    const found = matcher.match(form);
    if (found) return meaning(found);
  }
  throw matcher.passed(start + 1) ? matcher.failure() : refuseData("notUnderstood", {}, { span: cursor.here });
}

/** Reads one statement about data, as far as rights depend on it, or throws the refusal that says it was not understood. */
export function parseDataStatement(copied: string): Operation {
  const text = asSent(copied);
  return parseWith(text, (cursor) => {
    if (isAboutRights(text)) throw refuseData("aboutRights");
    cursor.accept("DEBUG");
    const operation = statement(cursor);
    cursor.end();
    return operation;
  });
}
