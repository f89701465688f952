import { json } from "node:stream/consumers";
import type { SyncReply } from "@/lib/services/directory/reply";
import { errorOf, withConsole, type ConsoleClient, type ConsoleOptions } from "./console";
import { isInteractive, paint, plain, printJson } from "../terminal";
import { confirmApply, printStatements, printSummary } from "./notes";

interface SyncOptions extends ConsoleOptions {
  readonly apply?: boolean;
  readonly yes?: boolean;
}

/** A reading that failed and a run that is held come with a reply. Any other refusal is thrown. */
async function send(client: ConsoleClient, input: object): Promise<SyncReply> {
  const response = await client.send("POST", "directory-syncs", JSON.stringify(input));
  const reply = (await json(response)) as SyncReply | { code: number; message: string };
  if ("statements" in reply) return reply;
  throw errorOf(reply);
}

function print(reply: SyncReply): void {
  const { warnings, warningCount, errors, held } = reply;
  printStatements(reply);
  for (const { message } of warnings) console.error(`${paint("yellow", "warning", process.stderr)}: ${plain(message)}`);
  if (warningCount > warnings.length) console.error(`${warningCount - warnings.length} more warnings`);
  for (const { message } of errors) console.error(`${paint("red", "error", process.stderr)}: ${plain(message)}`);
  if (errors.length > 0) return;
  printSummary(reply);
  if (held) console.error(`Held: ${plain(held)}`);
}

/** Returns the exit code: 0 when nothing differs any more, 2 when something still does, 1 on an error. */
export function syncDirectory(options: SyncOptions): Promise<number> {
  const asks = options.apply && isInteractive() && !options.yes && !options.json;
  return withConsole(options, async (client) => {
    let reply = await send(client, { apply: options.apply === true && !asks });
    if (options.json) printJson(reply);
    else print(reply);
    if (asks && reply.total > 0 && (await confirmApply())) {
      reply = await send(client, { apply: true, expected: reply.fingerprint });
      if (!reply.applied) print(reply);
    }
    if (reply.applied && reply.total > 0 && !options.json) console.log("Applied.");
    return reply.errorCount > 0 ? 1 : reply.total > 0 && !reply.applied ? 2 : 0;
  });
}
