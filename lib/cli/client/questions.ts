import type { Table } from "@/lib/core/rules/listing";
import { DONE } from "@/lib/core/model/reasons";
import { decode } from "@/lib/formats/decode";
import type { checkPaths } from "@/lib/services/access/check";
import { splitScript } from "@/lib/sql/script";
import { withConsole, type ConsoleOptions } from "./console";
import { readInput } from "./input";
import { paint, plain, printJson, printTable } from "../terminal";

type Options = ConsoleOptions & { readonly json?: boolean };

/** Returns the exit code: 0 when allowed on every path, 2 when not. */
export async function checkAccess(user: string, privilege: string, paths: string[], options: Options): Promise<number> {
  const question = { user, privilege, paths };
  const reply = await withConsole(options, (client) => client.post<ReturnType<typeof checkPaths>>("check", question));
  if (options.json) printJson(reply);
  for (const { path, allowed, via } of options.json ? [] : reply.results) {
    console.log(`${allowed ? paint("green", "allowed") : paint("red", "denied")} ${plain(path)}`);
    for (const grant of via) {
      console.log(plain(`  by ${grant.privilege} on ${grant.path}${grant.role ? ` of the role ${grant.role}` : ""}`));
    }
  }
  return reply.allowed ? 0 : 2;
}

type Answer = Partial<Table> & { code: number; message: string; notes?: string[] };

/** Runs statements one by one, and stops at the first that is refused. */
export async function runStatements(given: string | undefined, options: Options): Promise<number> {
  if (given === undefined && process.stdin.isTTY) console.error("Type statements, then press Ctrl+D.");
  const pieces = [...splitScript(given ?? decode(await readInput("-")).text)];
  if (pieces.length === 0) throw new Error("There is no statement. Try: grantree sql 'LIST USER'");
  if (given !== undefined && pieces.some(({ text }) => /^(?:create|alter)\s+user\b/i.test(text))) {
    throw new Error(
      "Other users of this machine can see arguments. Give a statement with a password on standard input.",
    );
  }
  return withConsole(options, async (client) => {
    for (const { text, line } of pieces) {
      const answer = (await (await client.send("POST", "statements", JSON.stringify({ sql: text }))).json()) as Answer;
      const { code, message, columns, rows = [], notes = [] } = answer;
      if (options.json) console.log(JSON.stringify({ line, ...answer }));
      else if (code !== DONE)
        console.error(`line ${line}: ${paint("red", String(code), process.stderr)} ${plain(message)}`);
      else if (columns) printTable(columns, rows);
      else console.log([message, ...notes].map(plain).join("\n"));
      if (code !== DONE) return 1;
    }
    return 0;
  });
}
