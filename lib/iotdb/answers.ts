import type { Refused } from "@/lib/core/model/refusal";
import type { Cell } from "./data-set";
import { refuse } from "./reasons";
import { OK, type Answer, type Status } from "./session";

const plain = (name: string): string => name.replace(/[\s_]/g, "").toLowerCase();

const indexOf = ({ columns }: Answer, name: string): number =>
  columns.findIndex((column) => plain(column) === plain(name));

/** Letter case and spaces differ between versions: 1.3.1 has `GRANT OPTION` for `GrantOption`. */
export const hasColumn = (answer: Answer, name: string): boolean => indexOf(answer, name) >= 0;

/** Says what was asked, what came back and what was expected, which is all that a bug report needs. */
export function unknownAnswer(answer: Answer, statement: string, expected: readonly string[]): Refused {
  const got = answer.code === OK ? `[${answer.columns.join(", ")}]` : describeStatus(answer);
  return refuse("unknownAnswer", { version: answer.version, statement, got, expected: `[${expected.join(", ")}]` });
}

/** Each row's cells in these columns. A missing column is refused: it must never pass for an empty list. */
export function cellsOf(answer: Answer, statement: string, ...names: string[]): Cell[][] {
  if (answer.code !== OK) throw refusedBy(answer, statement);
  const indexes = names.map((name) => indexOf(answer, name));
  if (indexes.includes(-1)) throw unknownAnswer(answer, statement, names);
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
