import { z } from "zod";
import { may } from "@/lib/core/rules/authority";
import { csvChunks, type CsvRow } from "@/lib/formats/csv";
import { jsonOf, rowsOf, sqlOf, yamlOf } from "@/lib/formats/export";
import { inSlices } from "@/lib/slices";
import type { Caller } from "@/lib/runtime/caller";
import { readConsistently } from "@/lib/runtime/consistent-read";

export const exportInput = z.object({
  format: z.enum(["yaml", "json", "csv", "sql"]).default("yaml"),
  table: z.enum(["grants", "memberships", "profiles"]).default("grants").describe("What a CSV file lists"),
});

const TYPES = { yaml: "application/yaml", json: "application/json", csv: "text/csv", sql: "application/sql" };
const WRITERS = { yaml: yamlOf, json: jsonOf, sql: sqlOf };

async function textOf(caller: Caller, { format, table }: z.output<typeof exportInput>): Promise<string> {
  const ofUsers = format === "csv" && (table === "memberships" || table === "profiles");
  (ofUsers ? may.listUsers : may.listUsersOrRoles).require(caller);
  const pieces: string[] = [];
  if (format === "csv") {
    const rows: CsvRow[] = [];
    await inSlices(rowsOf(caller, table), (more) => more.forEach((row) => rows.push(row)));
    for await (const chunk of csvChunks(rows)) {
      pieces.push(chunk);
      await new Promise(setImmediate);
    }
  } else {
    await inSlices(WRITERS[format](caller), (piece) => pieces.push(piece));
  }
  return pieces.join("");
}

/** The rights as a file: users for whoever may list users, roles for whoever may list roles. */
export async function exportRights(
  caller: Caller,
  input: z.output<typeof exportInput>,
): Promise<{ name: string; type: string; text: string }> {
  const { format, table } = input;
  return {
    name: `${format === "csv" ? table : "access"}.${format}`,
    type: `${TYPES[format]}; charset=utf-8`,
    text: await readConsistently(caller, (current) => textOf(current, input)),
  };
}
