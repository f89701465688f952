import { existsSync, readdirSync, readFileSync, renameSync, statSync, writeFileSync, appendFileSync } from "node:fs";
import path from "node:path";
import { expect, inject, test } from "vitest";
import { dump, locationIn, runSql } from "@/e2e/support/dump";
import { openInstallation, scratchDir } from "@/e2e/support/installation";
import { emptyPlace, LATER, laterRelease } from "@/e2e/support/place";
import { MIGRATIONS_DIR } from "@/lib/runtime/package-dir";
import { readModels } from "@/prisma/datamodel";
import { diff } from "@/prisma/diff";
import { openStore } from "./database";
import { hasInstallation, readMigrations, withConnection } from "./migrate";
import { sqliteFileIn } from "./sqlite";

const provider = inject("database") ?? "sqlite";

const SHAPE = {
  sqlite: `
    WITH t AS (SELECT name, sql FROM sqlite_master WHERE type = 'table' AND name NOT LIKE 'sqlite_%')
    SELECT json_array(t.name, c.name, c.type, c."notnull", c.dflt_value, c.pk, t.sql LIKE '%AUTOINCREMENT%')
      FROM t, pragma_table_info(t.name) c
    UNION SELECT json_array(t.name, k."from", k."table", k."to", k.on_update, k.on_delete)
      FROM t, pragma_foreign_key_list(t.name) k
    UNION SELECT sql FROM sqlite_master WHERE type = 'index' AND sql IS NOT NULL`,
  postgresql: `
    SELECT concat_ws(' ', table_name, column_name, data_type, datetime_precision, is_nullable, column_default)
      FROM information_schema.columns WHERE table_schema = 'public'
    UNION SELECT concat_ws(' ', conname, pg_get_constraintdef(oid)) FROM pg_constraint
      WHERE contype = 'f' AND connamespace = 'public'::regnamespace
    UNION SELECT indexdef FROM pg_indexes WHERE schemaname = 'public'`,
};

const shapeAfter = async (scripts) =>
  withConnection(locationIn(await emptyPlace()), async (connection) => {
    for (const script of scripts) await connection.run(script);
    return (await connection.list(SHAPE[provider])).sort();
  });

async function used() {
  const { env, runtime, sql } = await openInstallation();
  await sql("CREATE ROLE crew; GRANT READ_DATA ON root.ln.** TO ROLE crew");
  await runtime.close();
  return env;
}

test("the migrations build the columns, keys and indexes of the schema", async () => {
  const migrated = await shapeAfter(readMigrations(MIGRATIONS_DIR, provider).map(({ sql }) => sql));
  expect(migrated).toEqual(await shapeAfter([await diff(provider, "", readModels())]));
  expect(migrated.length).toBeGreaterThan(100);
});

test("both databases have the same migrations, by which a backup moves between them", () => {
  const names = (each) => readMigrations(MIGRATIONS_DIR, each).map(({ name }) => name);
  expect(names("postgresql")).toEqual(names("sqlite"));
});

test("a later release keeps every row, even when it rebuilds a table that others refer to", async () => {
  const env = await used();
  const before = await dump(env);
  const changed = readModels().replace("model Role {", `model Role {\n  note String @default("none")`);
  const later = laterRelease(await diff(provider, readModels(), changed));
  await (await openStore(locationIn(env, later))).close();
  expect(await dump(env, later)).toEqual({ ...before, Role: [{ ...before.Role[0], note: "none" }] });
});

test.runIf(provider === "sqlite")("SQLite is copied before a migration, and only then", async () => {
  const env = await used();
  const before = await dump(env);
  const copies = () => readdirSync(env.GRANTREE_DATA_DIR).filter((name) => !/\.db(-wal|-shm)?$/.test(name));
  await (await openStore(locationIn(env))).close();
  expect(copies()).toEqual([]);
  await (await openStore(locationIn(env, laterRelease(`DELETE FROM "Grant"`)))).close();
  expect(copies()).toEqual([`grantree.db.before-${LATER}`]);

  const [copy, back] = [path.join(env.GRANTREE_DATA_DIR, copies()[0]), scratchDir()];
  expect(statSync(copy).mode & 0o777).toBe(0o600);
  renameSync(copy, sqliteFileIn(back));
  expect(await dump({ GRANTREE_DATA_DIR: back })).toEqual(before);
  expect(await (await openInstallation({ GRANTREE_DATA_DIR: back })).sql("LIST ROLE")).toEqual([["crew"]]);
});

test("a migration that fails half way changes nothing", async () => {
  const env = await used();
  const before = await dump(env);
  const later = laterRelease(`DELETE FROM "Grant"; DROP TABLE "Nowhere"`);
  await expect(openStore(locationIn(env, later))).rejects.toThrow(/Nowhere/);
  expect(await dump(env)).toEqual(before);
});

test("a database from a newer release is refused untouched", async () => {
  const env = await used();
  const later = laterRelease(`CREATE TABLE "Later" ("id" INTEGER)`);
  await (await openStore(locationIn(env, later))).close();
  const contents = async () => [
    await dump(env, later),
    provider === "sqlite" && readFileSync(sqliteFileIn(env.GRANTREE_DATA_DIR), "base64"),
  ];
  const before = await contents();
  await expect(openInstallation(env)).rejects.toThrow(`newer release of Grantree (it has the migration ${LATER})`);
  expect(await contents()).toEqual(before);
});

test("only migrations are taken from the folder", async () => {
  const later = laterRelease("SELECT 1");
  for (const stray of [".DS_Store", `._${LATER}.sql`, `${LATER}.sql.orig`]) {
    writeFileSync(path.join(later, provider, stray), "no SQL");
  }
  await (await openStore(locationIn(await used(), later))).close();
  expect(readMigrations(later, provider).at(-1)).toEqual({ name: LATER, sql: "SELECT 1" });
});

test.each(["this release", "the first"])("a migration that is changed after %s ran it stops the start", async (by) => {
  const env = await used();
  const later = laterRelease("SELECT 1;\n");
  const start = async () => (await openStore(locationIn(env, later))).close();
  await start();
  if (by === "the first") await runSql(env, `ALTER TABLE "Migration" DROP COLUMN "checksum"`);
  const file = path.join(later, provider, `${LATER}.sql`);
  writeFileSync(file, "SELECT 1;\r\n");
  await start();
  appendFileSync(file, "SELECT 2;");
  await expect(start()).rejects.toThrow(`The migration ${LATER} is not the one that ran`);
});

test("asking whether there is an installation makes none", async () => {
  const env = await emptyPlace();
  expect(await hasInstallation(locationIn(env))).toBe(false);
  expect(existsSync(env.GRANTREE_DATA_DIR)).toBe(false);
  await openInstallation(env);
  expect(await hasInstallation(locationIn(env))).toBe(true);
});

test.runIf(provider === "postgresql")("it keeps to the schema that its search path names", async () => {
  const env = await emptyPlace();
  await runSql(env, "CREATE SCHEMA console");
  const { sql } = await openInstallation({ ...env, DATABASE_URL: `${env.DATABASE_URL}?options=-csearch_path=console` });
  expect(await sql("CREATE ROLE crew; LIST ROLE")).toEqual([["crew"]]);
  expect(await hasInstallation(locationIn(env))).toBe(false);
});
