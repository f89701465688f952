// `npm run migration NAME` writes, for both databases, what prisma/schema has changed since the last committed migration.
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import path from "node:path";
import { PROVIDERS, readModels } from "./datamodel";
import { diff } from "./diff";

const git = (...args: string[]): string => execFileSync("git", args, { cwd: import.meta.dirname, encoding: "utf8" });

function migratedModels(): string {
  const commit = git("log", "-1", "--format=%H", "--", "migrations").trim();
  const files = git("ls-tree", "--name-only", commit, "schema/").trim().split("\n");
  return files.map((file) => git("show", `${commit}:./${file}`)).join("\n");
}

const name = process.argv[2];
if (!name || !/^[a-z_]+$/.test(name)) throw new Error("Usage: npm run migration NAME, the name in lower_snake_case");
const stamp = new Date().toISOString().replace(/\D/g, "").slice(0, 14);
for (const provider of PROVIDERS) {
  const file = path.join(import.meta.dirname, "migrations", provider, `${stamp}_${name}.sql`);
  writeFileSync(file, await diff(provider, migratedModels(), readModels()));
  console.log(path.relative(process.cwd(), file));
}
