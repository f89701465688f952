// Generates a Prisma client for each database into lib/store/generated.
import { execFileSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { datamodelFor, PROVIDERS, readModels } from "./datamodel";

const root = path.join(import.meta.dirname, "..");
const prisma = createRequire(import.meta.url).resolve("prisma/build/index.js");
// Generating needs no schema engine, but the command downloads one unless it is told where one is.
const env = { ...process.env, PRISMA_SCHEMA_ENGINE_BINARY: process.execPath, CHECKPOINT_DISABLE: "1" };

mkdirSync(path.join(root, ".cache"), { recursive: true });
for (const provider of PROVIDERS) {
  const schema = path.join(root, ".cache", `${provider}.prisma`);
  const generator = `generator client {\n  provider = "prisma-client"\n  output = "../lib/store/generated/${provider}"\n}\n`;
  writeFileSync(schema, generator + datamodelFor(provider, readModels()));
  execFileSync(process.execPath, [prisma, "generate", "--no-hints", "--schema", schema], { env, stdio: "pipe" });
}
