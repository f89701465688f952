import { describe, expect, test } from "vitest";
import { refusalOf } from "@/e2e/support/installation";
import { changeHistory, expectMirrored } from "@/e2e/support/iotdb/listings";
import { openConnected } from "@/e2e/support/iotdb/live";
import { DIALECTS } from "@/e2e/support/iotdb/script-words";
import { scriptedIotdb } from "@/e2e/support/iotdb/scripted";
import { say } from "@/lib/i18n/messages";
import { ask } from "../requests/ask";
import { approve } from "../requests/decide";
import { requestDetails } from "../requests/lists";
import { serverStatus } from "./status";

const STAGE = `CREATE USER anna 'passwd1'; CREATE ROLE crew; CREATE ROLE night; GRANT ROLE crew TO anna
  GRANT READ_DATA ON root.a.**, root.a.b TO USER anna`;
const TIMED_OUT = { code: 304, message: "Procedure execution timed out." };
const anna = { kind: "user", name: "anna" };
const LEAVE = { type: "removeMember", role: "crew", user: "anna" };
const JOIN = { type: "addMember", role: "night", user: "anna", until: Date.parse("2030-01-01") };
const isChange = (sql) => !/^(LIST|SHOW)/.test(sql);

/** As a real cluster does: the first change is made, the others wait behind it, and all time out. Returns how to end that. */
function loseDataNode(iotdb) {
  let waiting;
  iotdb.override = (sql, run) => {
    if (!isChange(sql)) return undefined;
    if (waiting) waiting.push(run);
    else waiting = run() && [];
    return TIMED_OUT;
  };
  return () => {
    iotdb.override = undefined;
    for (const run of waiting) run();
  };
}

describe.each(DIALECTS)("on %s", (dialect) => {
  async function staged() {
    const iotdb = await scriptedIotdb({ dialect });
    await iotdb.sql(STAGE);
    const installation = await openConnected(iotdb);
    iotdb.heard.length = 0;
    const sent = () => iotdb.heard.map(({ sql }) => sql).filter((sql) => isChange(sql) && !sql.includes("waits"));
    return { ...installation, iotdb, sent, mirrored: () => expectMirrored(installation, iotdb) };
  }

  test("a revoke that times out and is in force is done", async () => {
    const { iotdb, run, sent, mirrored } = await staged();
    loseDataNode(iotdb);
    await run([LEAVE]);
    expect(sent()).toEqual(["REVOKE ROLE `crew` FROM `anna`"]);
    expect(await mirrored()).not.toContain("anna IN crew");
  });

  test("a statement that waits on the server is neither put back nor taken for an outside one when it arrives", async () => {
    const it = await staged();
    const recover = loseDataNode(it.iotdb);
    expect(say(await refusalOf(() => it.run([LEAVE, JOIN])))).toMatch(
      /confirmed: REVOKE ROLE crew FROM anna\. Not known: GRANT ROLE night TO anna/,
    );
    expect(say(await refusalOf(() => it.sql("CREATE ROLE more")))).toMatch(/still working on an earlier change/);
    expect(await serverStatus(await it.as("root"))).toMatchObject({ isDown: false, problem: { code: 503 } });
    expect(await it.runtime.backend.verifyPassword("root", "root")).toBeDefined();
    recover();
    expect(await it.compare()).toBe(0);
    expect(it.sent()).toHaveLength(2);
    expect(await it.mirrored()).toContain("anna IN night");
    expect(it.runtime.ledger.state.requireRole("night").members.get("anna").until).toBe(JOIN.until);
  });

  test("an approval that arrives late closes its request", async () => {
    const it = await staged();
    await it.run([{ type: "setAttribute", holder: { kind: "role", name: "night" }, name: "requestable", value: "7" }]);
    const id = await ask(await it.as("anna"), { role: "night", reason: "A fault" }, "page");
    const recover = loseDataNode(it.iotdb);
    await it.run([LEAVE]);
    const request = async () => requestDetails(await it.as("anna"), { id });
    await refusalOf(async () => approve(await it.as("root"), { id, note: "Tonight only" }));
    expect(await request()).toMatchObject({ state: "waiting" });
    recover();
    await it.compare();
    const { until } = it.runtime.ledger.state.requireRole("night").members.get("anna");
    expect(await request()).toMatchObject({ state: "approved", closedBy: "root", until, note: "Tonight only" });
  });

  test("a statement is waited for even if the console's question overtakes it", async () => {
    const it = await staged();
    const recover = loseDataNode(it.iotdb);
    await refusalOf(() => it.run([LEAVE, JOIN]));
    let asked = 0;
    it.iotdb.override = (sql) => (isChange(sql) && ++asked === 2 ? recover() : undefined);
    expect(await it.compare()).toBe(0);
    expect(await it.mirrored()).toContain("anna IN night");
  });

  test("of a change that arrives in part, what it gave is taken back, and what it took away stays away", async () => {
    const it = await staged();
    const recover = loseDataNode(it.iotdb);
    const untick = { type: "ungrant", holder: anna, privileges: ["READ_DATA"], paths: ["root.a.**"] };
    expect((await refusalOf(() => it.run([untick, JOIN]))).key).toMatch(/vanished/);
    recover();
    expect(await it.compare()).toBe(0);
    expect((await it.mirrored()).filter((line) => /^(USER )?anna /.test(line))).toEqual([
      "USER anna  root.a.b READ_DATA false",
      "anna IN crew",
    ]);
    expect((await changeHistory(it)).slice(-2)).toMatchObject([
      { actor: "root", items: ["remove grant anna READ_DATA root.a.**"] },
      { refusal: { key: "server.refusal.interrupted" } },
    ]);
  });

  test("a statement that is lost is sent once more, and no revoke is undone if that is lost too", async () => {
    const { iotdb, run, mirrored } = await staged();
    let losses = 2;
    iotdb.override = (sql) => (sql.startsWith("GRANT") && losses-- > 0 ? TIMED_OUT : undefined);
    expect(say(await refusalOf(() => run([LEAVE, JOIN])))).toMatch(/304 .* in force: REVOKE ROLE crew FROM anna/);
    expect(await mirrored()).not.toContain("anna IN crew");
    losses = 1;
    await run([JOIN]);
    expect(await mirrored()).toContain("anna IN night");
  });

  test("with the ConfigNode down, the server is unavailable and nothing was changed", async () => {
    const { iotdb, sql, as, sent } = await staged();
    iotdb.override = () => ({ code: 301, message: "Failed to connect to config node." });
    const refusal = await refusalOf(() => sql("CREATE ROLE more"));
    expect([refusal.code, sent()]).toEqual([503, []]);
    expect(say(refusal)).toMatch(/^Nothing was changed: the IoTDB server at \S+ is unavailable \(301 Failed to/);
    expect(await serverStatus(await as("root"))).toMatchObject({ isDown: true });
  });
});
