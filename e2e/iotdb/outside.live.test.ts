import { expect, test } from "vitest";
import { authenticate } from "@/lib/runtime/caller";
import { changePassword, signIn } from "@/lib/services/account/sign-in";
import { refusalOf } from "../support/installation";
import { changeHistory, expectMirrored } from "../support/iotdb/listings";
import { emptyIotdb, openConnected, openUncompared } from "../support/iotdb/live";

const CLIENT = { address: null };
const CREW = `CREATE USER anna 'passwd1'; CREATE USER bert 'passwd1'; CREATE ROLE crew; GRANT ROLE crew TO anna
  GRANT READ_DATA ON root.a.** TO ROLE crew WITH GRANT OPTION`;

test("IoTDB's users sign in with the passwords they have, before the first read, and change them on the server", async () => {
  const iotdb = await emptyIotdb();
  await iotdb.sql(CREW);
  const { runtime, as, sql } = await openUncompared(iotdb);
  const enter = (user, password) => refusalOf(() => signIn(runtime, { user, password }, CLIENT, "api"));
  expect(await enter("anna", "passwd1")).toBeUndefined();
  expect(await sql("LIST ROLE OF USER anna", "anna")).toEqual([["crew"]]);
  expect((await enter("anna", "wrong")).code).toBe(801);
  for (const user of ["nobody", "", "a`b", "汉字"])
    expect(await enter(user, "passwd1")).toEqual(await enter("bert", ""));

  await changePassword(await as("anna"), { user: "anna", currentPassword: "passwd1", password: "Better-1" });
  expect([await iotdb.admits("anna"), await iotdb.admits("anna", "Better-1")]).toEqual([false, true]);
});

test("nobody acts on a right that was taken outside, and a right given outside counts at once", async () => {
  const iotdb = await emptyIotdb();
  await iotdb.sql(CREW);
  const installation = await openConnected(iotdb);
  const grant = () => refusalOf(() => installation.sql("GRANT READ_DATA ON root.a.b TO USER bert", "anna"));
  await iotdb.sql("REVOKE READ_DATA ON root.a.** FROM ROLE crew");
  expect((await grant()).code).toBe(817);
  await iotdb.sql(
    "CREATE ROLE leads; GRANT READ_DATA ON root.** TO ROLE leads WITH GRANT OPTION; GRANT ROLE leads TO anna",
  );
  expect(await grant()).toBeUndefined();
  await iotdb.sql("REVOKE ROLE leads FROM anna");
  expect((await grant()).code).toBe(817);
  await iotdb.sql("DROP USER anna");
  expect((await grant()).code).toBe(802);
  await expectMirrored(installation, iotdb);
});

test("unticking keeps a narrower grant that was made outside a moment ago", async () => {
  const iotdb = await emptyIotdb();
  await iotdb.sql(CREW);
  const { run } = await openConnected(iotdb);
  await iotdb.sql("GRANT READ_DATA ON root.a.b TO ROLE crew");
  await run([
    { type: "ungrant", holder: { kind: "role", name: "crew" }, privileges: ["READ_DATA"], paths: ["root.a.**"] },
  ]);
  expect(await iotdb.sql("LIST PRIVILEGES OF ROLE crew")).toEqual([["crew", "root.a.b", "READ_DATA", false]]);
});

test("a poll records outside changes, ends a dropped user's sign-ins, and keeps owners and end times", async () => {
  const iotdb = await emptyIotdb();
  await iotdb.sql(CREW);
  const installation = await openConnected(iotdb);
  const { runtime, run, time, compare } = installation;
  const until = time.now + 1000;
  await run([
    { type: "setUntil", role: "crew", user: "anna", until },
    { type: "setOwner", role: "crew", user: "anna", owner: true },
  ]);
  const token = await signIn(runtime, { user: "bert", password: "passwd1" }, CLIENT, "api");
  await iotdb.sql("DROP USER bert; GRANT WRITE_DATA ON root.`time` TO USER anna");
  time.now = until;
  expect(await compare()).toBe(2);
  const history = await changeHistory(installation);
  expect(history[0]).toMatchObject({ origin: "outside", about: { adopted: 5 } });
  expect(history.at(-1)).toEqual({
    origin: "outside",
    outcome: "done",
    actor: null,
    items: ["remove user bert", "add grant anna WRITE_DATA root.`time`"],
  });
  expect((await refusalOf(() => authenticate(runtime, token, CLIENT))).code).toBe(802);
  const crew = runtime.ledger.state.requireRole("crew");
  expect([crew.owners.size, crew.members.get("anna").until]).toEqual([1, until]);

  await run([{ type: "expire", role: "crew", user: "anna" }]);
  expect(await iotdb.names("LIST USER OF ROLE crew")).toEqual([]);
});

test("the account that the console connects with cannot be dropped, weakened or given a password", async () => {
  const iotdb = await emptyIotdb();
  await iotdb.sql(`CREATE USER agent 'passwd1'; CREATE ROLE mighty; GRANT ROLE mighty TO agent
    GRANT ALL ON root.** TO ROLE mighty WITH GRANT OPTION`);
  const { sql, runtime } = await openConnected(iotdb, {
    GRANTREE_IOTDB_USER: "agent",
    GRANTREE_IOTDB_PASSWORD: "passwd1",
  });
  for (const statement of [
    "DROP USER agent",
    "DROP ROLE mighty",
    "REVOKE ROLE mighty FROM agent",
    `REVOKE ${iotdb.current("MAINTAIN")} ON root.** FROM ROLE mighty`,
    "ALTER USER agent SET PASSWORD 'other-1'",
  ]) {
    expect((await refusalOf(() => sql(statement)))?.key, statement).toBe("core.refusal.consoleAccount");
  }
  expect(await runtime.backend.verifyPassword("agent", "passwd1")).toBeUndefined();
  expect((await runtime.backend.schema.matching([])).templates).toEqual([]);

  const asRoot = await openConnected(iotdb);
  expect((await refusalOf(() => asRoot.sql("ALTER USER root SET PASSWORD 'other-1'"))).key).toMatch(/consoleAccount/);
});
