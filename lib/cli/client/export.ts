import { writeFile } from "node:fs/promises";
import { buffer } from "node:stream/consumers";
import { withConsole, type ConsoleOptions } from "./console";

export interface ExportOptions extends ConsoleOptions {
  readonly format?: string;
  readonly memberships?: boolean;
  readonly output?: string;
}

function formatOf({ format, json, memberships, output = "" }: ExportOptions): string {
  const implied = json ? "json" : memberships ? "csv" : /\.(json|csv|sql)$/i.exec(output)?.[1]?.toLowerCase();
  return format ?? implied ?? "yaml";
}

export async function exportFile(options: ExportOptions): Promise<number> {
  const format = formatOf(options);
  if (options.memberships && format !== "csv") throw new Error("--memberships goes with --format csv alone.");
  const route = `export?format=${format}&table=${options.memberships ? "memberships" : "grants"}`;
  const bytes = await withConsole(options, async (client) => buffer(await client.require("GET", route)));
  if (options.output) await writeFile(options.output, bytes);
  else process.stdout.write(bytes);
  return 0;
}
