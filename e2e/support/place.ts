import { appendFileSync, cpSync } from "node:fs";
import path from "node:path";
import { inject } from "vitest";
import { MIGRATIONS_DIR } from "@/lib/runtime/package-dir";
import { scratchDir } from "./installation";
import { createDatabase } from "./postgres";

/** The settings of a place where nothing is installed yet. */
export async function emptyPlace(database: string = inject("database") ?? "sqlite"): Promise<Record<string, string>> {
  const env = { GRANTREE_DATA_DIR: path.join(scratchDir(), "data") };
  return database === "sqlite" ? env : { ...env, DATABASE_URL: await createDatabase(inject("postgresUrl") ?? "") };
}

export const LATER = "99990101000000_later";

/** The migrations of a later release: ours, and this one. */
export function laterRelease(sql: string) {
  const folder = scratchDir();
  cpSync(MIGRATIONS_DIR, folder, { recursive: true });
  for (const provider of ["sqlite", "postgresql"]) appendFileSync(path.join(folder, provider, `${LATER}.sql`), sql);
  return folder;
}
