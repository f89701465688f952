// What came after 1.3. Each test is skipped on a server that lacks its subject.
import { expect, test } from "vitest";
import { execute } from "@/lib/services/changes/execute";
import { undoProposal } from "@/lib/services/history/undo";
import { connectConsole } from "@/lib/services/server/connect";
import { describeServer } from "@/lib/services/server/status";
import { readSettings } from "@/lib/runtime/settings";
import { openInstallation, refusalOf, scratchDir } from "../support/installation";
import { settingsFor } from "../support/iotdb/direct";
import { expectMirrored, expectTablesMirrored } from "../support/iotdb/listings";
import { emptyIotdb, openConnected, withOwnAccount } from "../support/iotdb/live";

const anna = { kind: "user", name: "anna" };

/** A server with tables, and a console with the account that `grantree connect` makes. */
async function withTables(skip) {
  const iotdb = await emptyIotdb();
  skip(iotdb.generation === "1.3", "Tables came with 2.0.2");
  await iotdb.sql("CREATE USER anna 'passwd1'; CREATE ROLE crew; GRANT ROLE crew TO anna");
  await iotdb.tables.sql(
    `CREATE DATABASE plant; CREATE DATABASE spare; CREATE TABLE plant."泵.1" (id STRING TAG, v FLOAT)`,
  );
  const env = { GRANTREE_DATA_DIR: scratchDir() };
  await connectConsole(readSettings({ ...env, ...settingsFor(iotdb.url) }), { account: "grantree", replace: false });
  const it = await openInstallation(env);
  await it.runtime.backend.compare();
  const select = async () => (await iotdb.tables.answer('SELECT * FROM plant."泵.1"', "anna")).code;
  async function undo({ entryId }) {
    const root = await it.as("root");
    await execute(root, await undoProposal(root, { entry: entryId, rest: false }));
  }
  return { ...it, iotdb, select, undo };
}

test("a table grant at each scope lets its holder select, until it is revoked", async ({ skip }) => {
  const it = await withTables(skip);
  expect((await describeServer(await it.as("root"))).warnings).toEqual([]);
  for (const path of ["any.**", "any.plant.**", "any.plant.`泵.1`"]) {
    const what = { holder: anna, privileges: ["SELECT", "DROP"], paths: [path] };
    await it.run([{ type: "grant", ...what, grantOption: true }]);
    await it.run([{ type: "revokeOption", ...what, privileges: ["SELECT"] }]);
    expect([await it.select(), await expectTablesMirrored(it, it.iotdb, "user", "anna")], path).toEqual([
      200,
      [expect.stringMatching(/DROP true$/), expect.stringMatching(/SELECT false$/)],
    ]);
    await it.run([{ type: "revoke", ...what }]);
    expect(await it.select(), path).toBe(803);
  }
  expect(await it.runtime.backend.compare()).toBe(0);
});

test("a table grant made outside goes with its role, and comes back when that is undone", async ({ skip }) => {
  const it = await withTables(skip);
  await it.iotdb.tables.sql("GRANT SELECT ON DATABASE plant TO ROLE crew");
  const dropped = await it.run([{ type: "dropRole", role: "crew" }]);
  expect(await it.select()).toBe(803);
  await it.undo(dropped);
  expect(await it.select()).toBe(200);
});

test("the catalogue has the server's databases, tables and views", async ({ skip }) => {
  const { iotdb, runtime } = await withTables(skip);
  await iotdb.tables
    .sql(`CREATE VIEW plant.meters (id STRING TAG, " AS root.x" FLOAT FIELD FROM s) COMMENT 'it''s AS root.y'
    AS root.Ln."工厂".**`);
  const catalog = await runtime.backend.schema.tables();
  expect(catalog.databases.toSorted()).toEqual(["any.plant", "any.spare"]);
  expect([...catalog.series("any.**")].sort()).toEqual(["any.plant.`泵.1`", "any.plant.meters"]);
  expect([...catalog.views]).toEqual([["any.plant.meters", "root.Ln.工厂.**"]]);
});

test("the grant option of a global privilege is taken away by undo, and stays away after a revoke", async ({
  skip,
}) => {
  const it = await withTables(skip);
  for (const privilege of it.runtime.ledger.state.vocabulary.tableGlobals) {
    const what = { holder: anna, privileges: [privilege], paths: ["root.**"] };
    const grant = (grantOption) => it.run([{ type: "grant", ...what, grantOption }]);
    await grant(true);
    await it.run([{ type: "revoke", ...what }]);
    await grant(false);
    await it.undo(await grant(true));
    expect(await expectMirrored(it, it.iotdb)).toContain(`USER anna  root.** ${privilege} false`);
  }
});

test("users are followed through renamings here and there, and a renamed account is named", async ({ skip }) => {
  const iotdb = await emptyIotdb();
  skip(iotdb.generation !== "2.0.7", "Renaming came with 2.0.7");
  const { run, sql, compare, runtime, time, env } = await withOwnAccount(iotdb);
  const until = time.now + 1000;
  await run([
    { type: "createRole", role: "crew" },
    { type: "createUser", user: "anna", password: "passwd1" },
    { type: "addMember", role: "crew", user: "anna", until },
  ]);
  await iotdb.sql("ALTER USER anna RENAME TO hanna");
  await compare();
  await sql("ALTER USER hanna RENAME TO johanna");
  expect([await iotdb.admits("johanna"), await compare()]).toEqual([true, 0]);
  expect(runtime.ledger.state.requireRole("crew").members.get("johanna").until).toBe(until);

  await iotdb.sql("ALTER USER grantree RENAME TO console");
  expect((await refusalOf(() => sql("CREATE ROLE more"))).key).toMatch(/accountLost/);
  await expectMirrored(await openConnected(iotdb, { ...env, GRANTREE_IOTDB_USER: "console" }), iotdb);
});
