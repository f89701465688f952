import { indexOfLetter, isComplete, isLetter, knownHeader, mappingOf, type Mapping } from "./columns";
import type { TableChoices } from "./contents";
import { keyword } from "./words";

type Cells = readonly string[];

/** How far down a header is looked for. What stands above it is a title. */
export const TITLE_ROWS = 50;
export const MAX_COLUMNS = 256;

/** The index of the column that a person means by a letter or a header, or -1. */
export function columnCalled(which: string, names: Cells): number {
  const byLetter = isLetter(which) ? indexOfLetter(which) : Infinity;
  if (byLetter < names.length) return byLetter;
  const word = keyword(which);
  return word === "" ? -1 : names.findIndex((name) => keyword(name) === word);
}

export function mappingFor(names: Cells, columns: TableChoices["columns"]): Mapping {
  const chosen: Mapping = [];
  for (const [which, meaning] of columns ?? []) {
    const index = columnCalled(which, names);
    if (index >= 0) chosen[index] = meaning;
  }
  return mappingOf(names, chosen);
}

/** The index of the row that names all the columns that a table needs, or -1. */
export function knownHeaderIn(rows: readonly Cells[], { columns }: TableChoices): number {
  // A letter would fit any row.
  const named = new Map([...(columns ?? [])].filter(([which]) => !isLetter(which)));
  const plain = (cells: Cells): Cells => cells.map((cell) => (knownHeader(cell)?.rank === 0 ? cell : ""));
  const index = rows.findIndex((cells) => isComplete(mappingOf(plain(cells))));
  return index >= 0 ? index : rows.findIndex((cells) => isComplete(mappingFor(cells, named)));
}

const widthOf = (cells: Cells): number => cells.filter(Boolean).length;

/** Where no header is known, it is the first row that is as full as most: a title is narrower. */
export function likelyHeaderIn(rows: readonly Cells[]): number {
  const widths = rows.map(widthOf);
  const wide = widths.filter((width) => width > 1).sort((a, b) => a - b);
  const usual = wide[Math.floor(wide.length / 2)] ?? 1;
  const partly = rows.findIndex((cells) => widthOf(cells) >= usual && cells.some((cell) => knownHeader(cell)));
  const first = widths.findIndex((width) => width >= usual);
  return partly >= 0 && partly <= first + 2 ? partly : first;
}

/** The names of a header of two rows, such as "Valid" above "from" and "to". Undefined if the lower row is data. */
export function joinedHeader(upper: Cells, lower: Cells): string[] | undefined {
  const holders = mappingOf(upper).flatMap((meaning, i) => (meaning === "user" || meaning === "role" ? i : []));
  const spanned = holders.every((i) => lower[i] === upper[i]);
  const blank = holders.every((i) => !lower[i]);
  if (holders.length === 0 || !(spanned || blank) || lower.every((cell, i) => cell === (upper[i] ?? ""))) return;
  let above = "";
  const names = Array.from({ length: Math.max(upper.length, lower.length) }, (_, i) => {
    above = upper[i] || above;
    const below = lower[i];
    if (!below || below === upper[i]) return upper[i] ?? "";
    return knownHeader(below) ? below : `${above} ${below}`;
  });
  return spanned || names.some((name, i) => lower[i] && knownHeader(name)) ? names : undefined;
}
