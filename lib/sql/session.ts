import { attempt } from "@/lib/core/model/refusal";
import { namedIn, type Dialect } from "@/lib/core/model/scope";
import { parseWith } from "./cursor";
import { readDatabase } from "./identifier";

/** What a statement is read by: the dialect, and the database that USE has chosen. */
export interface Session {
  readonly dialect?: Dialect | undefined;
  readonly database?: string | undefined;
}

export const printSwitch = (dialect: Dialect): string => `SET SQL_DIALECT=${dialect.toUpperCase()}`;

/** The dialect that a statement switches to, if it is one that does. */
export const switchIn = (text: string): Dialect | undefined =>
  /^\s*set\s+sql_dialect\s*=\s*(tree|table)[\s;]*$/i.exec(text)?.[1]?.toLowerCase() as Dialect | undefined;

/** The session that a statement leaves behind, if it is one that changes it. A switch of dialect forgets the database. */
export function sessionAfter(session: Session, text: string): Session | undefined {
  const dialect = switchIn(text);
  if (dialect) return { dialect };
  if (session.dialect !== "table" || !/^use\b/i.test(text)) return undefined;
  const used = attempt(() =>
    parseWith(text, (cursor) => {
      cursor.expect("USE");
      const scope = readDatabase(cursor);
      cursor.end();
      return scope;
    }),
  );
  return used.ok ? { ...session, database: namedIn(used.value).database } : undefined;
}
