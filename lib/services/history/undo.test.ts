import fc from "fast-check";
import { expect, test } from "vitest";
import { setStage } from "@/e2e/guards/cast";
import { sortedFacts } from "@/e2e/support/arbitraries";
import { openInstallation, refusalOf } from "@/e2e/support/installation";
import { plan } from "@/lib/core/plan/plan";
import { execute } from "../changes/execute";
import { preview } from "../changes/preview";
import { signIn } from "../account/sign-in";
import { listHistory } from "./list";
import { undoProposal, undoOutlook } from "./undo";

const HOUR = 3_600_000;

async function staged() {
  const installation = await openInstallation();
  await setStage(installation);
  const { as, sql, runtime } = installation;
  const newest = async (reader = "root") => (await listHistory(await as(reader), { limit: 1 })).entries[0];
  return {
    ...installation,
    newest,
    /** Runs a statement and returns the id of its entry. */
    entryOf: (statement, user) => sql(statement, user).then(async () => (await newest()).id),
    undo: async (entry, user = "root", rest = false) =>
      execute(await as(user), await undoProposal(await as(user), { entry, rest })),
    facts: async () => sortedFacts(await runtime.ledger.current()),
  };
}

test("a dropped role comes back with its grants, owners and members, but not those whose time is up", async () => {
  const { run, sql, as, time, entryOf, undo, newest, allowed } = await staged();
  await run([
    { type: "setUntil", role: "team", user: "target", until: time.now + HOUR },
    { type: "setUntil", role: "team", user: "member", until: time.now + 3 * HOUR },
  ]);
  const entry = await entryOf("DROP ROLE team");
  time.now += 2 * HOUR;
  expect(await undoOutlook(await as("root"), { entry })).toMatchObject({ lapsed: 1, inTheWay: [] });
  await undo(entry);
  expect(await sql("LIST USER OF ROLE team", "owner")).toEqual([["member"]]);
  expect(await newest()).toMatchObject({ origin: "undo", about: { undoes: entry } });
  expect(await allowed("member", "READ_DATA", "root.a.b")).toBe(true);
  time.now += HOUR;
  expect(await allowed("member", "READ_DATA", "root.a.b")).toBe(false);
});

test("a password is never restored", async () => {
  const { runtime, run, entryOf, undo, newest, allowed } = await staged();
  const { entryId } = await run([{ type: "setPassword", user: "plain", password: "other12" }]);
  expect((await newest()).mayUndo).toBe(false);
  expect(await refusalOf(() => undo(entryId))).toMatchObject({ key: "history.refusal.nothingToUndo" });

  await undo(await entryOf("DROP USER target"));
  expect(await allowed("target", "READ_DATA", "root.a.b")).toBe(true);
  const tried = () => signIn(runtime, { user: "target", password: "passwd1" }, { address: null }, "api");
  expect(await refusalOf(tried)).toMatchObject({ code: 801 });
});

test.each([
  ["a namesake has the dropped name", "DROP ROLE team", "CREATE ROLE team"],
  ["the new role has been given a grant", "CREATE ROLE fresh", "GRANT READ_DATA ON root.z TO ROLE fresh"],
  ["the new user has joined a role", "CREATE USER fresh 'passwd1'", "GRANT ROLE team TO fresh"],
  [
    "the grant has gained the option",
    "GRANT READ_DATA ON root.z TO USER plain",
    "GRANT READ_DATA ON root.z TO USER plain WITH GRANT OPTION",
  ],
  ["the member is back", "REVOKE ROLE team FROM target", "GRANT ROLE team TO target"],
  ["the member has been dropped", "REVOKE ROLE team FROM target", "DROP USER target", "CREATE USER target 'passwd1'"],
  ["the new user has been replaced", "CREATE USER fresh 'passwd1'", "DROP USER fresh", "CREATE USER fresh 'passwd1'"],
])("names the entry in the way when %s", async (_, first, second, third) => {
  const { sql, entryOf, undo, facts } = await staged();
  const entry = await entryOf(first);
  await sql("GRANT READ_DATA ON root.unrelated TO USER member");
  const later = await entryOf(second);
  if (third) await sql(third);
  const before = await facts();
  expect(await refusalOf(() => undo(entry))).toMatchObject({ code: 409, values: { entries: `#${later}` } });
  expect(await refusalOf(() => undo(entry, "root", true))).toMatchObject({ key: "history.refusal.nothingToUndo" });
  expect(await facts()).toEqual(before);
});

test("the rest can be undone around what is in the way", async () => {
  const { sql, as, entryOf, undo } = await staged();
  const entry = await entryOf("DROP ROLE team");
  await sql("DROP USER target; CREATE USER target 'passwd1'");
  expect(await undoOutlook(await as("root"), { entry })).toMatchObject({
    hasRest: true,
    inTheWay: [{ statements: ["DROP USER target"] }],
  });
  await undo(entry, "root", true);
  expect(await sql("LIST USER OF ROLE team")).toEqual([["member"]]);
});

test("it takes the rights that the change itself would, and shows nothing hidden", async () => {
  const { run, sql, as, time, entryOf, undo, newest } = await staged();
  const removal = await entryOf("REVOKE ROLE team FROM target", "owner");
  expect((await newest("owner")).mayUndo).toBe(false);
  expect(await refusalOf(() => undo(removal, "owner"))).toMatchObject({ code: 803 });
  await run([{ type: "setOwnersMayAdd", role: "team", allowed: true }]);
  await undo(removal, "owner");

  const { entryId } = await run([{ type: "setUntil", role: "team", user: "target", until: time.now + HOUR }]);
  expect(await refusalOf(() => undo(entryId, "owner"))).toMatchObject({ key: "core.refusal.ownerExtends" });

  const created = await entryOf("CREATE ROLE fresh", "role_admin");
  await sql("GRANT ROLE fresh TO plain");
  expect(await refusalOf(() => undo(created, "role_admin"))).toMatchObject({ key: "history.refusal.hiddenInTheWay" });

  const [entry, roleAdmin] = [await entryOf("DROP ROLE team", "role_admin"), await as("role_admin")];
  expect((await newest("role_admin")).mayUndo).toBe(false);
  const previewed = async () => preview(roleAdmin, await undoProposal(roleAdmin, { entry, rest: false }));
  expect(await refusalOf(previewed)).toMatchObject({ key: "history.refusal.unseen" });
});

test("undoing any entry at once puts every fact back as it was", async () => {
  const { run, as, time, undo, facts } = await staged();
  const [user, role] = [fc.constantFrom("member", "target", "fresh"), fc.constantFrom("team", "crew")];
  const until = fc.constantFrom(null, time.now + HOUR, time.now + 2 * HOUR);
  const type = (...types) => fc.constantFrom(...types);
  const command = fc.oneof(
    fc.record({ type: type("createUser", "dropUser"), user, password: fc.constant(null) }),
    fc.record({ type: type("createRole", "createRole", "dropRole"), role }),
    fc.record({ type: type("addMember", "removeMember", "setUntil"), user, role, until }),
    fc.record({ type: type("setOwner", "setOwnersMayAdd"), user, role, owner: fc.boolean(), allowed: fc.boolean() }),
    fc.record({
      type: type("grant", "grant", "revoke", "ungrant"),
      holder: fc.oneof(fc.record({ kind: type("user"), name: user }), fc.record({ kind: type("role"), name: role })),
      privileges: fc.constant(["READ_DATA"]),
      paths: fc.subarray(["root.a.**", "root.a.b"], { minLength: 1 }),
      grantOption: fc.boolean(),
    }),
  );
  let undone = 0;
  for (const tried of fc.sample(fc.array(command, { minLength: 4, maxLength: 16 }), 60)) {
    const root = await as("root");
    const commands = tried.reduce((good, next) => (plan(root, [...good, next]).ok ? [...good, next] : good), []);
    const before = await facts();
    const { entryId } = await run(commands);
    if (entryId === undefined) continue;
    const after = await facts();
    const undoing = await undo(entryId);
    expect(await facts(), JSON.stringify(commands)).toEqual(before);
    await undo(undoing.entryId);
    expect(await facts(), JSON.stringify(commands)).toEqual(after);
    undone += 1;
  }
  expect(undone).toBeGreaterThan(30);
});

test.each([
  ["was removed before it", [{ type: "removeMember" }], [], 409],
  ["had it moved", [{ type: "setUntil", until: Date.parse("2027-01-04T08:30:00Z") }], [{ type: "expire" }], 409],
  ["stayed until then", [], [], undefined],
  ["stayed until then and was swept away", [], [{ type: "expire" }], undefined],
])("undoing an end time that has passed, for a member who %s", async (_, before, after, code) => {
  const { run, time, undo, allowed } = await staged();
  const on = (commands) => run(commands.map((command) => ({ ...command, role: "team", user: "member" })));
  const { entryId } = await on([{ type: "setUntil", until: time.now + HOUR }]);
  await on(before);
  time.now += 2 * HOUR;
  await on(after);
  expect((await refusalOf(() => undo(entryId)))?.code).toBe(code);
  expect(await allowed("member", "READ_DATA", "root.a.b")).toBe(code === undefined);
});
