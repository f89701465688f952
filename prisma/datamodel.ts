import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";

export const PROVIDERS = ["sqlite", "postgresql"] as const;
export type Provider = (typeof PROVIDERS)[number];

/** The models of prisma/schema: the one source for both databases. */
export function readModels(): string {
  const folder = path.join(import.meta.dirname, "schema");
  const files = readdirSync(folder).sort();
  return files.map((file) => readFileSync(path.join(folder, file), "utf8")).join("\n");
}

export const datamodelFor = (provider: Provider, models: string): string =>
  `datasource db {\n  provider = "${provider}"\n}\n${models}`;
