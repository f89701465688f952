import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { PrismaLibSql } from "@prisma/adapter-libsql";
import { bindMigrationAwareSqlAdapterFactory } from "@prisma/driver-adapter-utils";
import type { DiffTarget } from "@prisma/schema-engine-wasm";
import * as engine from "@prisma/schema-engine-wasm/schema_engine_bg";
import { datamodelFor, type Provider } from "./datamodel";

// The WebAssembly build of Prisma's schema engine comes from the registry, where the native one is a separate download.
const folder = path.dirname(createRequire(import.meta.url).resolve("@prisma/schema-engine-wasm"));
const wasm = new WebAssembly.Module(readFileSync(path.join(folder, "schema_engine_bg.wasm")));
const { exports } = new WebAssembly.Instance(wasm, { "./schema_engine_bg.js": engine });
(engine as unknown as { __wbg_set_wasm(wasm: WebAssembly.Exports): void }).__wbg_set_wasm(exports);
(exports.__wbindgen_start as () => void)();

/** The SQL that takes a database from one set of models to another. */
export async function diff(provider: Provider, from: string, to: string): Promise<string> {
  const target = (models: string): DiffTarget => ({
    tag: "schemaDatamodel",
    files: [{ path: "schema.prisma", content: datamodelFor(provider, models) }],
  });
  // Comparing two schemas touches no database, but the engine wants an adapter all the same.
  const adapter = { ...bindMigrationAwareSqlAdapterFactory(new PrismaLibSql({ url: ":memory:" })) };
  const { SchemaEngine } = engine as unknown as typeof import("@prisma/schema-engine-wasm");
  const instance = await SchemaEngine.new({ datamodels: undefined }, () => undefined, adapter);
  const filters = { externalTables: [], externalEnums: [] };
  const { stdout } = await instance.diff({ from: target(from), to: target(to), script: true, exitCode: null, filters });
  return stdout ?? "";
}
