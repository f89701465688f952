import type { Refused } from "@/lib/core/model/refusal";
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

/** A refusal's code and message. The message is left out if it repeats the statement's password, as that of ALTER USER may. */
export const describeStatus = ({ code, message }: Status, password?: string): string =>
  password !== undefined && message.includes(password) ? String(code) : `${code} ${message}`.trim();

/** `statement` is as printed for people, with its password masked. */
export const refusedBy = (status: Status, statement: string, password?: string): Refused =>
  refuse("statement", { statement, answer: describeStatus(status, password) });
