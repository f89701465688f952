import type { Generation } from "@/lib/core/model/privilege";
import { backquote } from "@/lib/sql/print";
import { hasColumn, refusedBy } from "./answers";
import { refuse } from "./reasons";
import { OK, type Answer, type Session } from "./session";

/** How a server lists privileges, named for the first version that does so. */
export type Dialect = "1.3" | "2.0.2" | "2.0.7";

export interface Identity {
  readonly version: string;
  readonly dialect: Dialect;
  /** Null if the server does not tell it to this account. */
  readonly clusterId: string | null;
}

export const generationOf = (dialect: Dialect): Generation => (dialect === "2.0.7" ? "2.0.7" : "1.3");

async function dialectOf(session: Session, user: string): Promise<Dialect> {
  async function ask(statement: string): Promise<Answer> {
    const answer = await session.run(statement);
    if (answer.code !== OK && answer.code !== 700) throw refusedBy(answer, statement);
    return answer;
  }
  const own = await ask(`LIST PRIVILEGES OF USER ${backquote(user)}`);
  if (hasColumn(own, "GrantOption") && hasColumn(own, "Path")) return "1.3";
  if (hasColumn(own, "GrantOption") && hasColumn(own, "Scope")) {
    return hasColumn(await ask("LIST USER"), "UserId") ? "2.0.7" : "2.0.2";
  }
  throw refuse("unsupported", { address: session.connection.address, version: session.version });
}

/** Which server this is. Its dialect is told by its columns, which is skipped for a version already known. */
export async function identify(session: Session, user: string, known?: Identity): Promise<Identity> {
  const { version } = session;
  const dialect = known?.version === version ? known.dialect : await dialectOf(session, user);
  const clusterId = (await session.run("SHOW CLUSTERID")).rows[0]?.[0];
  return { version, dialect, clusterId: typeof clusterId === "string" ? clusterId : null };
}
