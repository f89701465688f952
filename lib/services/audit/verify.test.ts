import { createHash } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { gunzipSync } from "node:zlib";
import { expect, inject, test } from "vitest";
import { dump, locationIn, runSql } from "@/e2e/support/dump";
import { FORMATS } from "@/e2e/support/holdings";
import { openInstallation, refusalOf, scratchDir } from "@/e2e/support/installation";
import { emptyPlace } from "@/e2e/support/place";
import { readSettings } from "@/lib/runtime/settings";
import { readHead } from "@/lib/store/chain";
import { withConnection } from "@/lib/store/migrate";
import { sqliteFileIn } from "@/lib/store/sqlite";
import { verifyDatabase } from "@/lib/store/verify";
import { backUp, restore } from "../recovery/recovery";
import { verify } from "./verify";

/** Eight entries, of which the sixth and the last are refusals. */
async function used() {
  const installation = await openInstallation({ GRANTREE_GENERATION: "2.0.7" });
  const { sql, run, time } = installation;
  await run([{ type: "createUser", user: "anna", password: null }]);
  await sql("CREATE ROLE crew; GRANT READ_DATA ON root.电站.** TO ROLE crew WITH GRANT OPTION");
  await run([{ type: "addMember", user: "anna", role: "crew", until: time.now + 1000 }]);
  await sql("GRANT WRITE ON root.a.** TO USER anna");
  await refusalOf(() => sql("DROP ROLE crew", "anna"));
  await sql("REVOKE WRITE_DATA ON root.a.** FROM USER anna");
  await refusalOf(() => sql("CREATE ROLE crew"));
  return installation;
}

/** What verifying finds after this SQL, which is then taken back. */
const problemsAfter = (env, sql, head?) =>
  withConnection(locationIn(env), async (connection) => {
    await connection.run(`BEGIN; ${sql}`);
    return (await verifyDatabase({ ...connection, beginReading: async () => {} }, head)).problems;
  });

const without = (id) =>
  `DELETE FROM "HistoryItem" WHERE "entryId" = ${id}; DELETE FROM "HistoryEntry" WHERE id = ${id}`;

test("the hashes are those that the manual's form gives", async () => {
  const { env, runtime } = await used();
  const { HistoryEntry, HistoryItem } = await dump(env);
  const line = (row, columns) =>
    `${JSON.stringify(columns.split(" ").map((c) => (/^(at|until)$/.test(c) && row[c] ? Date.parse(row[c]) : row[c])))}\n`;
  let hash = "0".repeat(64);
  for (const entry of HistoryEntry.sort((a, b) => a.id - b.id)) {
    let text = `grantree-history-1\n${hash}\n`;
    text += line(entry, "id at event origin outcome actorId actorName address revision stamp detail itemCount");
    for (const item of HistoryItem.filter((i) => i.entryId === entry.id).sort((a, b) => a.position - b.position)) {
      text += line(
        item,
        "position op kind userId userName roleId roleName privilege path grantOption until newName attribute value",
      );
    }
    hash = createHash("sha256").update(text).digest("hex");
    expect(entry.hash).toBe(hash);
  }
  expect(await readHead(runtime.store.read)).toEqual({ id: 8, hash });
  expect(await verify(readSettings(env))).toMatchObject({ head: { id: 8, hash }, entries: 8, problems: [] });
});

test("altering any column of any entry or item names that entry", async () => {
  const { env } = await used();
  const tables = await dump(env);
  const otherValue = (column, value) => {
    if (/^(at|until)$/.test(column)) return "'2020-01-01T00:00:00.000+00:00'";
    if (column === "grantOption") return String(!value);
    return /Id$|^(position|revision|itemCount)$/.test(column) ? 1000 : "'other'";
  };
  for (const [table, key] of [
    ["HistoryEntry", "id"],
    ["HistoryItem", "entryId"],
  ]) {
    for (const { [key]: entry, ...row } of tables[table]) {
      const where = `"${key}" = ${entry}${"position" in row ? ` AND "position" = ${row.position}` : ""}`;
      for (const [column, value] of Object.entries(row)) {
        const sql = `UPDATE "${table}" SET "${column}" = ${otherValue(column, value)} WHERE ${where}`;
        expect(await problemsAfter(env, sql), sql).toEqual([{ kind: "altered", entry }]);
      }
    }
  }
}, 60_000);

test("removing any entry or item, the last included, names it, also after history has gone on", async () => {
  const { env, sql } = await used();
  for (let entry = 1; entry <= 8; entry++)
    expect(await problemsAfter(env, without(entry))).toEqual([{ kind: "missing", entry }]);
  expect(await problemsAfter(env, `DELETE FROM "HistoryItem" WHERE "entryId" = 5 AND "position" = 1`)).toEqual([
    { kind: "altered", entry: 5 },
  ]);
  expect(await problemsAfter(env, `DELETE FROM "HistoryHead"`)).toEqual([{ kind: "added", entry: 1 }]);
  await runSql(env, without(8));
  await sql("CREATE ROLE later");
  expect((await verify(readSettings(env))).problems).toEqual([{ kind: "missing", entry: 8 }]);
});

test("only a head that was kept elsewhere shows a history that was cut short with care", async () => {
  const { env, runtime } = await used();
  const head = await readHead(runtime.store.read);
  const cut = `${without(8)}; UPDATE "HistoryHead" SET "entryId" = 7, hash = (SELECT hash FROM "HistoryEntry" WHERE id = 7)`;
  expect(await problemsAfter(env, cut)).toEqual([]);
  expect(await problemsAfter(env, cut, head)).toEqual([{ kind: "head", entry: 8 }]);
  expect(await problemsAfter(env, "SELECT 1", head)).toEqual([]);
  expect(await problemsAfter(env, "SELECT 1", { ...head, id: 7 })).toEqual([{ kind: "head", entry: 7 }]);
});

test("a right that is edited in the database is found, and so is a tampered index", async () => {
  const { env } = await used();
  const rights = async (sql) => (await problemsAfter(env, sql)).flatMap(({ named }) => named.map(Object.values));
  expect(await rights(`UPDATE "Grant" SET "path" = 'root.**' WHERE "userId" IS NOT NULL`)).toEqual([
    ["user anna", "grant WRITE_SCHEMA root.**", "rights"],
    ["user anna", "grant WRITE_SCHEMA root.a.**", "history"],
  ]);
  expect(await rights(`UPDATE "Membership" SET "until" = NULL`)).toEqual([
    ["user anna", "membership role crew", "both"],
  ]);
  for (const sql of [
    `UPDATE "Grant" SET "grantOption" = true`,
    `UPDATE "User" SET "name" = 'other' WHERE id = 0`,
    `UPDATE "Role" SET "ownersMayAdd" = true`,
    `INSERT INTO "Owner" VALUES (1, 2)`,
    `INSERT INTO "Attribute" VALUES (1, 'auditor', 'true', 1, NULL)`,
    `INSERT INTO "Separation" VALUES ('rule', '[]')`,
  ]) {
    expect(await rights(sql), sql).not.toEqual([]);
  }
  expect(await problemsAfter(env, `DELETE FROM "Span" WHERE "toId" > 0`)).toEqual([{ kind: "spans" }]);
  expect(await problemsAfter(env, `DELETE FROM "HistoryTopic" WHERE "entryId" = 3`)).toEqual([
    { kind: "unfiled", entry: 3 },
  ]);
});

test("large entries, renamings, namesakes and odd text verify", async () => {
  const { env, run, sql } = await used();
  const names = Array.from({ length: 1200 }, (_, i) => `user${i}`);
  await run(names.map((user) => ({ type: "createUser", user, password: null })));
  await run(names.map((user) => ({ type: "addMember", user, role: "crew" })));
  await run([
    { type: "dropRole", role: "crew" },
    { type: "createRole", role: "crew" },
  ]);
  await sql("ALTER USER anna RENAME TO hanna; ALTER USER root RENAME TO chief");
  for (const name of ["a\ud800b", "a\0b", "\ufeffab"]) await refusalOf(() => sql(`DROP USER \`${name}\``, "chief"));
  expect((await verify(readSettings(env))).problems).toEqual([]);
});

test("a backup carries the chain, and a restore is a declared break", async () => {
  const { env, runtime, sql } = await used();
  const [file, settings] = [path.join(scratchDir(), "backup.gz"), readSettings(env)];
  const kept = await readHead(runtime.store.read);
  await backUp(settings, file);
  await sql("CREATE ROLE lost");
  const lost = await readHead(runtime.store.read);
  await restore(settings, file, { replace: true });
  await sql("CREATE ROLE later");
  expect(await verify(settings, kept)).toMatchObject({ entries: 10, restores: [{ entry: 9 }], problems: [] });
  expect((await verify(settings, lost)).problems).toEqual([{ kind: "head", entry: 9 }]);
  expect((await dump(env)).HistoryEntry.find(({ id }) => id === 9).detail).toContain(`9:${lost.hash}`);
});

test("the released backup verifies, and has the hashes that its database gets", async () => {
  const released = (name) => path.join(FORMATS, "20261220031009_initial", name);
  const env = await emptyPlace();
  await restore(readSettings(env), released("backup.gz"));
  const restored = await verify(readSettings(env));
  expect(restored).toMatchObject({ problems: [], restores: [{ entry: restored.head.id }] });
  expect(restored.entries).toBeGreaterThan(10);

  const opened = { GRANTREE_DATA_DIR: scratchDir() };
  writeFileSync(sqliteFileIn(opened.GRANTREE_DATA_DIR), gunzipSync(readFileSync(released("grantree.db.gz"))));
  const { head, problems, migrated } = await verify(readSettings(opened));
  expect({ problems, migrated }).toEqual({ problems: [], migrated: true });
  expect((await verify(readSettings(env), head)).problems, inject("database")).toEqual([]);
});
