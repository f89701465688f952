import path from "node:path";
import { createInterface } from "node:readline";
import type { ImportEvent, ImportReply } from "@/lib/services/files/reply";
import { errorOf, withConsole, type ConsoleClient, type ConsoleOptions } from "./console";
import { readInput } from "./input";
import { confirmApply, printConversions, printNotes, printStatements, printSummary } from "./notes";
import { isInteractive, printJson, showStatus } from "../terminal";

export interface ImportOptions extends ConsoleOptions {
  readonly prune?: boolean;
  readonly create?: boolean;
  readonly from?: string;
  readonly timeZone?: string;
  readonly sheet?: string;
  readonly header?: string;
  readonly columns?: string;
  readonly encoding?: string;
  readonly yes?: boolean;
}

type Query = Record<string, string | boolean | null | undefined>;

async function upload(client: ConsoleClient, bytes: Buffer<ArrayBuffer>, query: Query): Promise<ImportReply> {
  const given = Object.entries({ ...query, progress: true }).filter(([, value]) => value);
  const search = new URLSearchParams(given.map(([key, value]) => [key, String(value)]));
  const response = await client.require("POST", `imports?${search}`, bytes);
  try {
    for await (const line of createInterface(response)) {
      const event = JSON.parse(line) as ImportEvent;
      if ("reply" in event) return event.reply;
      if ("refusal" in event) throw errorOf(event.refusal);
      const { phase, percent } = event.progress;
      showStatus(percent === null ? `${phase}…` : `${phase} ${percent}%`);
    }
  } finally {
    showStatus("");
  }
  throw new Error("The console stopped answering. Run `grantree plan` to see whether the file was applied.");
}

function printPlan(file: string, reply: ImportReply): void {
  printConversions(reply.conversions, reply.conversionCount);
  printStatements(reply);
  printNotes(file, "warning", reply.warnings, reply.warningCount);
  printNotes(file, "error", reply.errors, reply.errorCount);
  if (reply.errorCount > 0) return console.error("The file has errors, so there is no plan.");
  printSummary(reply);
}

async function sending(
  file: string,
  { prune, create, from, timeZone, sheet, header, columns, encoding }: ImportOptions,
) {
  const bytes = await readInput(file);
  return (client: ConsoleClient, more: Query = {}): Promise<ImportReply> =>
    upload(client, bytes, {
      name: path.basename(file),
      prune,
      create,
      from,
      timeZone,
      sheet,
      header,
      columns,
      encoding,
      ...more,
    });
}

/** Returns the exit code: 0 when nothing differs, 2 when something does, 1 on an error. */
export async function planFile(file: string, options: ImportOptions): Promise<number> {
  const reply = await withConsole(options, await sending(file, options));
  if (options.json) printJson(reply);
  else printPlan(file, reply);
  return reply.errorCount > 0 ? 1 : reply.total > 0 ? 2 : 0;
}

/** On a terminal it shows the plan and asks. What is applied then is that very plan, or nothing. */
export async function applyFile(file: string, options: ImportOptions): Promise<number> {
  const send = await sending(file, options);
  const asks = isInteractive() && !options.yes && !options.json;
  return withConsole(options, async (client) => {
    const first = await send(client, { apply: !asks });
    if (options.json) printJson(first);
    else printPlan(file, first);
    if (first.errorCount > 0) return 1;
    if (first.total === 0 || options.json) return 0;
    if (asks && !(await confirmApply())) {
      console.log("Nothing was applied.");
      return 1;
    }
    if (asks) await send(client, { apply: true, expected: first.fingerprint });
    console.log("Applied.");
    if (first.newUsers.length > 0)
      console.log("New users cannot sign in until they get a password, or a link to choose one.");
    return 0;
  });
}
