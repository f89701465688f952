import { backquote } from "@/lib/core/model/path";
import { Client } from "@/lib/iotdb/client";
import { parseUrl } from "@/lib/iotdb/endpoint";
import { identify } from "@/lib/iotdb/identity";
import type { Dialect } from "@/lib/core/model/scope";
import { splitScript } from "@/lib/sql/script";
import { PASSWORD } from "../server";

/** The settings of a console that connects to this server. */
export const settingsFor = (url: string, user = "root", password = "root") => ({
  GRANTREE_IOTDB_URL: url,
  GRANTREE_IOTDB_USER: user,
  GRANTREE_IOTDB_PASSWORD: password,
});

/** Another client of the server, as a person at IoTDB's command line is. Close it when done. */
export function directly(url: string) {
  const client = new Client({ ...parseUrl(url), timeoutMs: 60_000 }, { user: "root", password: "root" });

  function speaking(model: Dialect) {
    /** One statement's `{ code, message, columns, rows }`, whether or not it is refused. */
    const answer = (statement: string, user = "root", password?: string) =>
      user === "root" && password === undefined
        ? client.send(statement, model)
        : client.as({ user, password: password ?? PASSWORD }, (session) => session.run(statement), model);

    /** Runs a script as root and returns the rows of its last statement. Throws if one is refused. */
    async function sql(script: string) {
      let last;
      for (const { text } of splitScript(script)) {
        last = await answer(text);
        if (last.code !== 200) throw new Error(`${text}: ${last.code} ${last.message}`);
      }
      return last.rows;
    }
    return { answer, sql };
  }
  const [{ answer, sql }, tables] = [speaking("tree"), speaking("table")];
  const identity = () => client.as({ user: "root", password: "root" }, (session) => identify(session, "root"));

  /** The last column of a listing. */
  const names = async (statement: string): Promise<string[]> => (await sql(statement)).map((row) => row.at(-1));

  return {
    url,
    answer,
    sql,
    names,
    /** `answer` and `sql` in the table model. */
    tables,
    identity,
    admits: (user: string, password = PASSWORD) =>
      client
        .as({ user, password }, async () => true)
        .catch((error) => error.refusal?.values.user !== user && Promise.reject(error)),
    /** Drops every user, role, database and template. */
    async wipe() {
      for (const user of await names("LIST USER")) if (user !== "root") await sql(`DROP USER ${backquote(user)}`);
      for (const role of await names("LIST ROLE")) await sql(`DROP ROLE ${backquote(role)}`);
      if ((await sql("SHOW DATABASES")).length > 0) await sql("DELETE DATABASE root.**");
      for (const name of await names("SHOW DEVICE TEMPLATES")) await sql(`DROP DEVICE TEMPLATE ${backquote(name)}`);
      if ((await identity()).generation === "1.3") return;
      for (const [name] of await tables.sql("SHOW DATABASES")) {
        if (name !== "information_schema") await tables.sql(`DROP DATABASE "${name}"`);
      }
    },
    close: () => client.close(),
  };
}

export type Direct = ReturnType<typeof directly>;
