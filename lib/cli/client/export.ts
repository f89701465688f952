import { writeFile } from "node:fs/promises";
import { withConsole, type ConsoleOptions } from "./console";

export interface ExportOptions extends ConsoleOptions {
  readonly format?: string;
  readonly memberships?: boolean;
  readonly output?: string;
  readonly json?: boolean;
}

function formatOf({ format, json, memberships, output = "" }: ExportOptions): string {
  const implied = json ? "json" : memberships ? "csv" : /\.(json|csv|sql)$/i.exec(output)?.[1]?.toLowerCase();
  return format ?? implied ?? "yaml";
}

export async function exportFile(options: ExportOptions): Promise<number> {
  const format = formatOf(options);
  if (options.memberships && format !== "csv") throw new Error("--memberships goes with --format csv alone.");
  const route = `export?format=${format}&table=${options.memberships ? "memberships" : "grants"}`;
  const bytes = await withConsole(options, async (client) => (await client.require("GET", route)).arrayBuffer());
  if (options.output) await writeFile(options.output, Buffer.from(bytes));
  else process.stdout.write(Buffer.from(bytes));
  return 0;
}
