import { walkXml, type Attributes } from "./archive";
import { indexOfLetter } from "./columns";
import type { ReadOptions } from "./contents";
import { MAX_COLUMNS } from "./header";
import type { Flaw, Row } from "./table-body";
import { cellText, isOn, isStrike, type Workbook } from "./workbook";

interface Cell {
  readonly text: string;
  readonly flaw: Flaw | undefined;
}

/** How far a merged cell reaches from its top left. */
interface Reach {
  readonly bottom: number;
  readonly right: number;
}

const MERGE = /<(?:\w+:)?mergeCell\s[^<>]{0,200}?\bref=["']\$?([A-Z]{1,3})\$?(\d+):\$?([A-Z]{1,3})\$?(\d+)/g;

const keyOf = (line: number, column: number): number => line * MAX_COLUMNS + column;

/** They are listed below the rows, and needed before them. */
function mergesIn(part: Uint8Array): Map<number, Reach> {
  const bytes = Buffer.from(part.buffer, part.byteOffset, part.length);
  const start = bytes.indexOf("mergeCell");
  const merges = new Map<number, Reach>();
  const list = start < 0 ? "" : bytes.toString("latin1", start);
  for (const [, left = "", top, right = "", bottom] of list.matchAll(MERGE)) {
    const reach = { bottom: Number(bottom), right: Math.min(indexOfLetter(right), MAX_COLUMNS - 1) };
    if (indexOfLetter(left) < MAX_COLUMNS) merges.set(keyOf(Number(top), indexOfLetter(left)), reach);
  }
  return merges;
}

/** A cell as its XML gives it, part by part. */
interface Written {
  readonly attributes: Attributes;
  value?: string;
  formula?: string;
  struck?: boolean;
}

function flawOf(workbook: Workbook, { attributes, value, formula, struck }: Written): Flaw | undefined {
  const { t: type, s = "0" } = attributes;
  const style = workbook.styles[Number(s)];
  // A formula can work out to an empty text, and then says that it is one.
  const isSaved = value === "" ? type === "str" && !workbook.uncalculated : value !== undefined;
  if (formula !== undefined && !isSaved) {
    return /[yd]/i.test(style?.format ?? "") || /DATE|TODAY|NOW|MONTH|WORKDAY/i.test(formula)
      ? "unsavedDate"
      : "unsaved";
  }
  if (type === "e") return "failed";
  const isStruck = struck || style?.struck || (type === "s" && workbook.strings[Number(value)]?.struck);
  return value && isStruck ? "struck" : undefined;
}

/** Hands over each row that holds anything, with a merged cell's value in every row that it spans. */
export async function walkRows(
  workbook: Workbook,
  part: Uint8Array,
  { onProgress }: ReadOptions,
  onRow: (row: Row) => void,
): Promise<void> {
  const merges = mergesIn(part);
  const spanning = new Map<number, Cell & Reach>();
  let [line, column, hidden] = [0, -1, false];
  let own = new Map<number, Cell>();
  let written: Written = { attributes: {} };

  function endCell(): void {
    const cell = { text: cellText(workbook, written.attributes, written.value ?? ""), flaw: flawOf(workbook, written) };
    if (!(column >= 0 && column < MAX_COLUMNS) || (cell.text === "" && !cell.flaw)) return;
    own.set(column, cell);
    const reach = merges.get(keyOf(line, column));
    if (reach) spanning.set(column, { ...cell, ...reach });
  }

  function endRow(): void {
    const anchors: number[] = [];
    for (const [left, merged] of spanning) {
      if (merged.bottom < line) spanning.delete(left);
      else own.set(left, merged);
      for (let i = left + 1; merged.bottom >= line && i <= merged.right && anchors[i] === undefined; i++) {
        anchors[i] = left;
        own.delete(i);
      }
    }
    const [cells, flaws]: [string[], Flaw[]] = [[], []];
    for (const [i, { text, flaw }] of own) {
      cells[i] = text;
      if (flaw) flaws[i] = flaw;
    }
    onRow({ line, cells, flaws, anchors, hidden });
  }

  await walkXml(part, {
    onProgress,
    open: (name, attributes) => {
      const { r, ht } = attributes;
      if (name === "row") [line, column, own] = [Number(r) || line + 1, -1, new Map<number, Cell>()];
      if (name === "row") hidden = isOn(attributes.hidden) || Number(ht) === 0;
      if (name === "c") [written, column] = [{ attributes }, r ? indexOfLetter(r.replace(/\d+/, "")) : column + 1];
      if (isStrike(name, attributes)) written.struck = true;
    },
    close: (name, text, parent) => {
      if (name === "v" || (name === "t" && parent !== "rPh")) written.value = (written.value ?? "") + text;
      if (name === "f") written.formula = text;
      if (name === "c") endCell();
      if (name === "row" && own.size > 0) endRow();
    },
  });
}
