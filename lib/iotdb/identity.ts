import { backquote } from "@/lib/core/model/path";
import type { Generation } from "@/lib/core/model/privilege";
import { hasColumn, refusedBy, unknownAnswer } from "./answers";
import { OK, type Answer, type Session } from "./session";

export interface Identity {
  readonly version: string;
  readonly generation: Generation;
  /** Null if the server does not tell it to this account. */
  readonly clusterId: string | null;
}

async function generationOf(session: Session, user: string): Promise<Generation> {
  async function ask(statement: string): Promise<Answer> {
    const answer = await session.ask(statement);
    if (answer.code !== OK && answer.code !== 700) throw refusedBy(answer, statement);
    return answer;
  }
  const statement = `LIST PRIVILEGES OF USER ${backquote(user)}`;
  const own = await ask(statement);
  if (hasColumn(own, "GrantOption") && hasColumn(own, "Path")) return "1.3";
  if (hasColumn(own, "GrantOption") && hasColumn(own, "Scope")) {
    return hasColumn(await ask("LIST USER"), "UserId") ? "2.0.7" : "2.0.2";
  }
  throw unknownAnswer(own, statement, ["Role", "Path|Scope", "Privileges", "GrantOption"]);
}

/** Which server this is. Its generation is told by its columns, which is skipped for a version already known. */
export async function identify(session: Session, user: string, known?: Identity): Promise<Identity> {
  const { version } = session;
  const generation = known?.version === version ? known.generation : await generationOf(session, user);
  const clusterId = (await session.ask("SHOW CLUSTERID")).rows[0]?.[0];
  return { version, generation, clusterId: typeof clusterId === "string" ? clusterId : null };
}
