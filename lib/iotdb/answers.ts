import type { Refused } from "@/lib/core/refusal";
import type { Cell } from "./data-set";
import { refuse } from "./reasons";
import { OK, type Answer, type Status } from "./session";

const indexOf = ({ columns }: Answer, name: string): number =>
  columns.findIndex((column) => column.toLowerCase() === name.toLowerCase());

/** Letter case differs between versions. */
export const hasColumn = (answer: Answer, name: string): boolean => indexOf(answer, name) >= 0;

/** Each row's cells in these columns. A missing column is refused: it must never pass for an empty list. */
export function cellsOf(answer: Answer, statement: string, ...names: string[]): Cell[][] {
  if (answer.code !== OK) throw refusedBy(answer, statement);
  const indexes = names.map((name) => indexOf(answer, name));
  if (indexes.includes(-1)) throw refuse("unknownAnswer", { statement, columns: answer.columns.join(", ") });
  return answer.rows.map((row) => indexes.map((index) => row[index] ?? null));
}

export const textsOf = (answer: Answer, statement: string, name: string): string[] =>
  cellsOf(answer, statement, name).map(([cell]) => String(cell));

/** Only for a statement without a password: the server's message may repeat it. */
export const refusedBy = ({ code, message }: Status, statement: string): Refused =>
  refuse("statement", { statement, code, message });
