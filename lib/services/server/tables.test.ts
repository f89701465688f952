import { describe, expect, test } from "vitest";
import { refusalOf } from "@/e2e/support/installation";
import { changeHistory, expectTablesMirrored } from "@/e2e/support/iotdb/listings";
import { openConnected, withOwnAccount } from "@/e2e/support/iotdb/live";
import { scriptedIotdb } from "@/e2e/support/iotdb/scripted";
import { say } from "@/lib/i18n/messages";
import { updateServer } from "@/lib/store/server";
import { listFindings } from "../access/findings";
import { execute } from "../changes/execute";
import { preview } from "../changes/preview";
import { undoProposal } from "../history/undo";
import { describeServer } from "./status";

const on = (name, privileges, path) => ({ holder: { kind: "user", name }, privileges, paths: [path] });

describe.each(["2.0.2", "2.0.7"])("on %s", (dialect) => {
  async function staged(open = openConnected) {
    const iotdb = await scriptedIotdb({ dialect });
    await iotdb.sql("CREATE USER anna 'passwd1'; CREATE ROLE crew; GRANT ROLE crew TO anna");
    await iotdb.tables.sql(`CREATE DATABASE plant; CREATE DATABASE spare; CREATE TABLE plant.pumps (id STRING TAG)
      CREATE VIEW plant.meters (id STRING TAG) AS root.a.**; GRANT SELECT ON DATABASE plant TO ROLE crew`);
    const it = await open(iotdb);
    const warnings = async () => (await describeServer(await it.as("root"))).warnings.map((each) => say(each));
    return { ...it, iotdb, warnings, held: (kind, name) => expectTablesMirrored(it, iotdb, kind, name) };
  }

  test("table grants are granted, lose their option, and are revoked at exactly their scope", async () => {
    const { run, held, compare } = await staged();
    await run([
      { type: "grant", ...on("anna", ["ALL"], "any.**"), grantOption: false },
      { type: "grant", ...on("anna", ["SELECT", "INSERT"], 'any.`0x1f`.`a."b`'), grantOption: true },
    ]);
    expect(await held("user", "anna")).toHaveLength(8);
    await run([
      { type: "revoke", ...on("anna", ["ALL"], "any.**") },
      { type: "revokeOption", ...on("anna", ["SELECT"], 'any.`0x1f`.`a."b`') },
    ]);
    expect(await held("user", "anna")).toEqual(['0x1f.a."b INSERT true', '0x1f.a."b SELECT false']);
    expect(await compare()).toBe(0);
  });

  test("a role with only table grants is not empty; dropping it names them, and undo brings them back", async () => {
    const { as, run, held } = await staged();
    const root = await as("root");
    expect((await listFindings(root, { page: 1 })).rows.map(({ finding }) => finding.kind)).not.toContain("emptyRole");
    const commands = [{ type: "dropRole", role: "crew" }];
    expect(JSON.stringify((await preview(root, { commands, origin: "page" })).effects)).toContain("any.plant.**");
    const { entryId } = await run(commands);
    await execute(root, await undoProposal(root, { entry: entryId, rest: false }));
    expect(await held("role", "crew")).toEqual(["plant.* SELECT false"]);
  });

  test("a mirror that has never read tables takes them in as a first reading, and later ones as made outside", async () => {
    const it = await staged();
    await it.runtime.store.write((tx) => updateServer(tx, { tablesReadAt: null }));
    await it.iotdb.tables.sql("GRANT INSERT ON plant.pumps TO USER anna");
    await it.iotdb.sql("GRANT READ_DATA ON root.a TO USER anna");
    await it.compare();
    await it.iotdb.tables.sql("GRANT DROP ON ANY TO USER anna");
    await it.compare();
    expect((await changeHistory(it)).slice(-3).map(({ about, items }) => [about?.adopted, ...items])).toEqual([
      [undefined, "add grant anna READ_DATA root.a"],
      [1, "add grant anna INSERT any.plant.pumps"],
      [undefined, "add grant anna DROP any.**"],
    ]);
  });

  test("the catalogue is the server's, and outlasts an outage", async () => {
    const { runtime, iotdb, compare } = await staged();
    const catalog = await runtime.backend.schema.tables();
    expect(catalog.databases).toEqual(["any.plant", "any.spare"]);
    expect([...catalog.series("any.**")]).toEqual(["any.plant.meters", "any.plant.pumps"]);
    expect([...catalog.views]).toEqual([["any.plant.meters", "root.a.**"]]);
    iotdb.stop();
    await refusalOf(compare);
    expect(await runtime.backend.schema.tables()).toBe(catalog);
  });

  test("the Server page says what the account lacks, the tree goes on, and that statement mends it", async () => {
    const { iotdb, sql, compare, warnings, runtime } = await staged(withOwnAccount);
    if (dialect === "2.0.7") await iotdb.sql("REVOKE SYSTEM ON root.** FROM USER grantree");
    await compare();
    await sql("GRANT READ_DATA ON root.a TO USER anna");
    expect((await runtime.backend.schema.tables()).databases).toEqual([]);
    const [warning] = await warnings();
    await iotdb.tables.sql(warning.split("in the table dialect: ")[1]);
    await compare();
    expect(await warnings()).toEqual([]);
    expect((await runtime.backend.schema.tables()).databases).toHaveLength(2);
  });

  test("where table grants are not listed, those in the mirror stand and the tree goes on", async () => {
    const { iotdb, sql, compare, warnings, held } = await staged();
    iotdb.override = (statement) => (statement.includes('"') ? { code: 803, message: "Access Denied" } : undefined);
    await sql("GRANT READ_DATA ON root.a TO ROLE crew");
    expect(await compare()).toBe(0);
    expect(await warnings()).toEqual([expect.stringContaining("does not list table grants for the console (803")]);
    iotdb.override = undefined;
    expect(await held("role", "crew")).toHaveLength(1);
  });

  test("scopes that read like others, or like none, stop nothing", async () => {
    const { iotdb, compare, warnings } = await staged();
    await iotdb.tables.sql(
      `GRANT SELECT ON "*".pumps TO USER anna; GRANT SELECT ON plant.${"t".repeat(300)} TO USER anna`,
    );
    iotdb.script.users.get("anna").grants.push(["plant.*", "DROP"], ["plant.*", "DROP"]);
    expect([await compare(), await compare()]).toEqual([1, 0]);
    expect(await warnings()).toEqual([expect.stringContaining('SELECT on "*".pumps'), expect.stringContaining("ttt…")]);
  });
});
