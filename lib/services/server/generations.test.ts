import { expect, test } from "vitest";
import { changeHistory, expectMirrored, listingsOf } from "@/e2e/support/iotdb/listings";
import { openConnected, openUncompared, withOwnAccount } from "@/e2e/support/iotdb/live";
import { scriptedIotdb } from "@/e2e/support/iotdb/scripted";
import { refusalOf } from "@/e2e/support/installation";
import { say } from "@/lib/i18n/messages";
import { authenticate } from "@/lib/runtime/caller";
import { changePassword, signIn } from "../account/sign-in";
import { execute } from "../changes/execute";
import { undoProposal } from "../history/undo";

const tokenOf = ({ runtime }, user, password = "passwd1") =>
  signIn(runtime, { user, password }, { address: null }, "api");
const userOf = async ({ runtime }, token) => (await authenticate(runtime, token, { address: null })).user;

test("2.0.2 has the ten global privileges, listed without a path", async () => {
  const iotdb = await scriptedIotdb({ dialect: "2.0.2" });
  await iotdb.sql("CREATE USER anna 'passwd1'; GRANT MANAGE_USER, USE_UDF ON root.** TO USER anna WITH GRANT OPTION");
  const installation = await openConnected(iotdb);
  await installation.sql("CREATE USER bert 'passwd1'; GRANT USE_UDF ON root.** TO USER bert", "anna");
  expect(await expectMirrored(installation, iotdb)).toContain("USER bert  root.** USE_UDF false");
  expect((await refusalOf(() => installation.sql("GRANT READ ON root.a TO USER bert", "anna"))).code).toBe(817);
  expect((await refusalOf(() => installation.sql("REVOKE READ ON root.a FROM USER bert"))).code).toBe(811);
  expect((await refusalOf(() => installation.sql("GRANT SYSTEM ON root.** TO USER bert"))).code).toBe(700);
});

test("2.0.7 has SYSTEM and SECURITY, and SECURITY grants anything", async () => {
  const iotdb = await scriptedIotdb();
  const installation = await openConnected(iotdb);
  const { sql, allowed } = installation;
  await sql(`CREATE USER anna 'passwd1'; CREATE USER bert 'passwd1'; CREATE ROLE crew; GRANT ROLE crew TO bert
    GRANT SECURITY ON root.** TO USER anna; GRANT WRITE_DATA ON root.\`1d\`, root.1d, root.\`time\` TO USER bert`);
  await sql("GRANT SYSTEM ON root.** TO ROLE crew; GRANT WRITE ON root.q.** TO USER bert", "anna");
  expect(await expectMirrored(installation, iotdb)).toContain("USER bert crew root.** SYSTEM false");
  expect(await allowed("bert", "MANAGE_DATABASE", "root.**")).toBe(true);
  expect(say(await refusalOf(() => sql("CREATE ROLE more", "bert")))).toMatch(/add privilege SECURITY$/);
  for (const [statement, code] of [
    ["GRANT USE_UDF ON root.** TO USER bert", 701],
    ["GRANT READ ON root.__audit.** TO USER bert", 803],
    ["CREATE USER __proto__ 'passwd1'", 303],
  ]) {
    expect((await refusalOf(() => sql(statement))).code).toBe(code);
  }
  expect(await installation.compare()).toBe(0);
});

test("on 2.0.7 a privilege from before the upgrade still counts, and one unknown to the console is left alone", async () => {
  const iotdb = await scriptedIotdb();
  await iotdb.sql("CREATE USER anna 'passwd1'");
  iotdb.script.users.get("anna").grants.push(["", "MANAGE_ROLE"], ["", "AUDIT"]);
  const { sql } = await openConnected(iotdb);
  await sql("CREATE ROLE crew", "anna");
  expect(await sql("LIST PRIVILEGES OF USER anna")).toEqual([["", "root.**", "MANAGE_ROLE", false]]);
});

test("1.3.1, whose column is GRANT OPTION, is mirrored with its grant options", async () => {
  const iotdb = await scriptedIotdb({ dialect: "1.3" });
  await iotdb.sql("CREATE USER anna 'passwd1'; GRANT READ_DATA ON root.a TO USER anna WITH GRANT OPTION");
  expect(await expectMirrored(await withOwnAccount(iotdb), iotdb)).toContain("USER anna  root.a READ_DATA true");
});

test.each([
  ["2.0.7", "SYSTEM"],
  ["2.0.7", "SECURITY"],
  ["2.0.2", "MANAGE_USER"],
])("on %s the grant option of %s can be taken away", async (dialect, privilege) => {
  const iotdb = await scriptedIotdb({ dialect });
  const installation = await withOwnAccount(iotdb);
  const grant = `GRANT ${privilege} ON root.** TO USER anna`;
  const plain = `USER anna  root.** ${privilege} false`;
  await installation.sql(`CREATE USER anna 'passwd1'; ${grant} WITH GRANT OPTION
    REVOKE ${privilege} ON root.** FROM USER anna; ${grant}`);
  expect(await expectMirrored(installation, iotdb)).toContain(plain);

  const what = { holder: { kind: "user", name: "anna" }, privileges: [privilege], paths: ["root.**"] };
  const { entryId } = await installation.run([{ type: "grant", ...what, grantOption: true }]);
  const root = await installation.as("root");
  await execute(root, await undoProposal(root, { entry: entryId, rest: false }));
  expect(await expectMirrored(installation, iotdb)).toContain(plain);
});

test("on 2.0.2 a grant whose old option no statement can clear is taken back", async () => {
  const iotdb = await scriptedIotdb({ dialect: "2.0.2" });
  const installation = await openConnected(iotdb);
  await installation.sql(`CREATE USER anna 'passwd1'; GRANT USE_UDF ON root.** TO USER anna WITH GRANT OPTION
    REVOKE USE_UDF ON root.** FROM USER anna`);
  const before = await listingsOf(iotdb.sql);
  const refusal = await refusalOf(() => installation.sql("GRANT USE_UDF ON root.** TO USER anna"));
  expect(say(refusal)).toMatch(/with the grant option that it once had.*nothing has changed/);
  expect(await expectMirrored(installation, iotdb)).toEqual(before);
});

test("on 2.0.7 a renamed user stays who they were, and a namesake inherits nothing", async () => {
  const iotdb = await scriptedIotdb();
  await iotdb.sql(
    "CREATE USER anna 'passwd1'; CREATE USER bert 'passwd1'; CREATE USER carl 'passwd1'; CREATE ROLE crew",
  );
  const installation = await openConnected(iotdb);
  await installation.run(["anna", "carl"].map((user) => ({ type: "setOwner", role: "crew", user, owner: true })));
  const [anna, carl] = [await tokenOf(installation, "anna"), await tokenOf(installation, "carl")];
  await iotdb.sql(`ALTER USER anna RENAME TO spare; ALTER USER bert RENAME TO anna; ALTER USER spare RENAME TO bert
    DROP USER carl; CREATE USER carl 'passwd1'`);
  await installation.compare();
  await expectMirrored(installation, iotdb);
  expect((await userOf(installation, anna)).name).toBe("bert");
  expect((await refusalOf(() => userOf(installation, carl))).code).toBe(802);
  expect([...installation.runtime.ledger.state.requireRole("crew").owners].map(({ name }) => name)).toEqual(["bert"]);
  expect(await installation.compare()).toBe(0);

  await installation.sql("DROP USER carl; CREATE USER carl 'passwd1'");
  expect(await installation.compare()).toBe(0);
});

test("on 2.0.7 someone renamed outside does not keep a right that was taken with it", async () => {
  const iotdb = await scriptedIotdb();
  await iotdb.sql("CREATE USER anna 'passwd1'; GRANT SECURITY ON root.** TO USER anna");
  const { sql } = await openConnected(iotdb);
  await iotdb.sql("REVOKE SECURITY ON root.** FROM USER anna; ALTER USER anna RENAME TO hanna");
  expect((await refusalOf(() => sql("CREATE ROLE crew", "anna"))).code).toBe(803);
});

test("on 2.0.7 an ordinary user called root is not the administrator, even before the next poll", async () => {
  const iotdb = await scriptedIotdb();
  const installation = await withOwnAccount(iotdb);
  await iotdb.sql("ALTER USER root RENAME TO boss1");
  await iotdb.answer("CREATE USER `root` 'passwd1'", "boss1", "root");
  expect(await userOf(installation, await tokenOf(installation, "root"))).toMatchObject({ name: "root", admin: false });
  expect(await userOf(installation, await tokenOf(installation, "boss1", "root"))).toMatchObject({
    id: 0,
    admin: true,
  });
  expect((await changeHistory(installation)).flatMap(({ items }) => items)).toContain("add rename root boss1");
  await installation.sql("GRANT READ ON root.a TO USER `root`; DROP USER `root`", "boss1");
  expect([...iotdb.script.users.keys()].sort()).toEqual(["boss1", "grantree"]);
});

test("a console can connect as an administrator that was renamed", async () => {
  const iotdb = await scriptedIotdb();
  await iotdb.sql("ALTER USER root RENAME TO boss1");
  const { runtime, sql } = await openUncompared(iotdb, { GRANTREE_IOTDB_USER: "boss1" });
  expect(await sql("LIST USER", "boss1")).toEqual([["boss1"]]);
  expect(await runtime.backend.adminHasDefaultPassword()).toBe(true);
});

test("on 2.0.7 the administrator's password is changed over its own connection, and no other way", async () => {
  const iotdb = await scriptedIotdb();
  const { runtime, as, sql } = await withOwnAccount(iotdb);
  expect(await runtime.backend.adminHasDefaultPassword()).toBe(true);
  expect((await refusalOf(() => sql("ALTER USER root SET PASSWORD 'Better-1'"))).key).toMatch(/adminByForm/);
  await changePassword(await as("root"), { user: "root", currentPassword: "root", password: "Better-1" });
  expect(iotdb.heard.filter(({ sql }) => sql.startsWith("ALTER")).map(({ user }) => user)).toEqual(["root"]);
  expect(await iotdb.admits("root", "Better-1")).toBe(true);
  expect(await runtime.backend.adminHasDefaultPassword()).toBe(false);
});

test("on 2.0.7 an account that lost its rights gets short lists, which empty nothing", async () => {
  const iotdb = await scriptedIotdb();
  await iotdb.sql("CREATE USER anna 'passwd1'; CREATE ROLE crew; GRANT ROLE crew TO anna");
  const installation = await withOwnAccount(iotdb);
  await iotdb.sql("REVOKE SECURITY ON root.** FROM USER grantree");
  expect((await refusalOf(installation.compare)).key).toMatch(/weakAccount/);
  expect(await installation.sql("LIST USER OF ROLE crew")).toEqual([["anna"]]);
});

test("a server with unknown columns is named as unsupported, with what it said", async () => {
  const iotdb = await scriptedIotdb({ version: "UNKNOWN" });
  iotdb.override = () => ({ code: 200, columns: ["role", "privilege"], rows: [] });
  expect(say(await refusalOf(() => openUncompared(iotdb)))).toMatch(
    /IoTDB UNKNOWN, which is unsupported: it answers LIST PRIVILEGES OF USER `root` with \[role, privilege\], .*GrantOption/,
  );
});
