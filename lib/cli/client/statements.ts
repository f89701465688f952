import { json } from "node:stream/consumers";
import type { Table } from "@/lib/core/rules/listing";
import { DONE } from "@/lib/core/model/reasons";
import { decode } from "@/lib/formats/decode";
import { splitScript } from "@/lib/sql/script";
import { withConsole, type ConsoleOptions } from "./console";
import { readInput } from "./input";
import { paint, plain, printTable } from "../terminal";

type Answer = Partial<Table> & { code: number; message: string; notes?: string[] };

/** Runs statements one by one, and stops at the first that is refused. */
export async function runStatements(given: string | undefined, options: ConsoleOptions): Promise<number> {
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
      const answer = (await json(await client.send("POST", "statements", JSON.stringify({ sql: text })))) as Answer;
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
