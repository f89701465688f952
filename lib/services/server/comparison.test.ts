import { describe, expect, test, vi } from "vitest";
import { refusalOf } from "@/e2e/support/installation";
import { expectMirrored } from "@/e2e/support/iotdb/listings";
import { openConnected } from "@/e2e/support/iotdb/live";
import { DIALECTS } from "@/e2e/support/iotdb/script-words";
import { scriptedIotdb } from "@/e2e/support/iotdb/scripted";
import { say } from "@/lib/i18n/messages";
import { preview } from "../changes/preview";
import { describeServer } from "./status";

describe.each(DIALECTS)("on %s", (dialect) => {
  async function staged() {
    const iotdb = await scriptedIotdb({ dialect });
    await iotdb.sql("CREATE USER anna 'passwd1'; CREATE USER bert 'passwd1'; CREATE ROLE crew");
    const installation = await openConnected(iotdb);
    return { ...installation, iotdb, server: async (user = "root") => describeServer(await installation.as(user)) };
  }

  test("a path that the console cannot hold is named to those who may see it, and stops nothing else", async () => {
    const { iotdb, compare, allowed, server } = await staged();
    // Hard to compress, so that it would not fit an entry of a PostgreSQL index.
    const long = `root.${Array.from({ length: 900 }, (_, i) => `n${((i * 2_654_435_761) >>> 0).toString(36)}`).join("_")}`;
    await iotdb.sql(`GRANT READ_DATA ON ${long}, root.a TO USER anna; GRANT READ_DATA ON root.b TO USER bert`);
    iotdb.script.users.get("anna").grants.push(["root.`a\0b`", "WRITE_DATA"]);
    iotdb.script.users.get("bert").grants.push(["", "MANAGE_ROLE"]);
    expect(await compare()).toBe(3);
    expect([await allowed("anna", "READ_DATA", "root.a"), await allowed("bert", "READ_DATA", "root.b")]).toEqual([
      true,
      true,
    ]);
    expect((await server()).warnings.map((each) => say(each))).toEqual([
      expect.stringMatching(/^The user anna holds READ_DATA on root\.n0_\w+…\. That name is too long/),
      expect.stringMatching(/^The user anna holds WRITE_DATA on root\.`a\uFFFDb`/),
    ]);
    expect((await server("bert")).warnings).toEqual([]);
    await iotdb.sql("REVOKE READ_DATA, WRITE_DATA ON root.** FROM USER anna");
    await compare();
    expect((await server()).warnings).toEqual([]);
  });

  test("a grant that the server cannot read is warned of before it is made, and for as long as it is there", async () => {
    const { as, run, compare, server } = await staged();
    const what = { holder: { kind: "role", name: "crew" }, privileges: ["READ"], paths: ["root.a.`time`.**"] };
    const commands = [{ type: "grant", ...what, grantOption: false }];
    expect((await preview(await as("root"), { commands, origin: "page" })).notes).toMatchObject([
      { key: "server.note.unreadable" },
    ]);
    await run(commands);
    await compare();
    expect((await server()).warnings).toMatchObject([{ key: "server.warning.unreadable", values: { name: "crew" } }]);
  });

  test("a user whom the server will not list stops no other, and the mirror says that it is behind", async () => {
    const it = await staged();
    await it.iotdb.sql("GRANT READ_DATA ON root.b TO USER bert; GRANT READ_DATA ON root.c TO USER anna");
    it.iotdb.override = (sql) => (sql.endsWith("USER `anna`") ? { code: 305, message: "Internal" } : undefined);
    expect((await refusalOf(it.compare)).key).toMatch(/stuck/);
    expect(await it.allowed("bert", "READ_DATA", "root.b")).toBe(true);
    await it.runtime.backend.jobs[0].run(it.runtime);
    expect(await it.server()).toMatchObject({
      isDown: false,
      problem: { key: "server.refusal.stuck" },
      warnings: [{ key: "server.warning.notCompared", values: { name: "anna" } }],
    });
    it.iotdb.override = undefined;
    expect(await it.compare()).toBe(1);
    expect(await it.server()).toMatchObject({ problem: null, warnings: [] });
    await expectMirrored(it, it.iotdb);
  });
});

test("a mirror that its database keeps from being written says so", async () => {
  const iotdb = await scriptedIotdb();
  const { runtime, compare, as, logged } = await openConnected(iotdb);
  await iotdb.sql(Array.from({ length: 25 }, (_, i) => `CREATE ROLE role${i}`).join(";"));
  vi.spyOn(runtime.ledger, "write").mockRejectedValue(new Error("The disk is full"));
  await refusalOf(compare);
  expect(say((await describeServer(await as("root"))).problem)).toMatch(/^The mirror is not being kept up to date/);
  expect(logged.join()).toContain("The disk is full");
});
