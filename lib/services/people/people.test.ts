import { expect, test } from "vitest";
import { openInstallation, refusalOf } from "@/e2e/support/installation";
import { signIn } from "../account/sign-in";
import { execute } from "../changes/execute";
import { finishProposal } from "../reviews/close";
import { listHistory } from "../history/list";
import { recordRows } from "../reviews/details";
import { decideMembers } from "../reviews/members";
import { startReviews } from "../reviews/start";
import { readView, VIEWS } from "../views";
import { suspensionProposal } from "./suspension";

test("lists are searched, sorted and paged, by code point whatever the database's collation", async () => {
  const { as, run } = await openInstallation();
  const users = [...Array.from({ length: 60 }, (_, i) => `user${i + 10}`), "Zelda", "_anna"];
  await run([
    ...users.map((user) => ({ type: "createUser", user, password: null })),
    { type: "createRole", role: "crew" },
    { type: "addMember", role: "crew", user: "user42" },
  ]);
  const names = async (input) => (await VIEWS.users(await as("root"), input)).rows.map(({ name }) => name);
  expect((await names({})).slice(0, 4)).toEqual(["Zelda", "_anna", "root", "user10"]);
  expect(await names({ page: 99 })).toHaveLength(13);
  expect((await names({ descending: true, page: 2 })).at(-1)).toBe("Zelda");
  expect(await names({ search: " ZEL" })).toEqual(["Zelda"]);
  expect(await names({ search: "r42" })).toEqual(["user42"]);
  expect((await names({ sort: "count", descending: true }))[0]).toBe("user42");
});

test("pages tell nobody more than a LIST would", async () => {
  const { as, sql } = await openInstallation();
  await sql(`CREATE USER anna 'passwd1'; CREATE USER delegate 'passwd1'; CREATE USER role_admin 'passwd1'
    CREATE ROLE crew; CREATE ROLE other; GRANT ROLE crew TO anna
    GRANT READ ON root.a.** TO USER delegate WITH GRANT OPTION; GRANT MANAGE_ROLE ON root.** TO USER role_admin`);
  expect((await VIEWS.roles(await as("anna"), {})).rows).toMatchObject([{ name: "crew", members: null }]);
  expect((await VIEWS.role(await as("role_admin"), { name: "crew" })).members).toBeNull();
  expect((await VIEWS.user(await as("delegate"), { name: "anna" })).memberships).toBeNull();
  expect(await VIEWS.role(await as("delegate"), { name: "crew" })).toMatchObject({ members: null, owners: null });
  expect(await VIEWS.names(await as("role_admin"), { kind: "user" })).toMatchObject({ complete: false, found: [] });
  expect((await VIEWS.viewer(await as("anna"), {})).defaultPassword).toBe(false);
});

const set = (user, name, value) => ({ type: "setAttribute", holder: { kind: "user", name: user }, name, value });

test("users are filtered, and found by their profiles", async () => {
  const { as, run, sql } = await openInstallation();
  await sql(`CREATE USER anna 'passwd1'; CREATE USER boris 'passwd1'; CREATE USER leaver 'passwd1'
    CREATE ROLE crew; CREATE ROLE idle; GRANT READ ON root.a.** TO ROLE crew; GRANT ROLE crew TO anna; GRANT ROLE idle TO boris`);
  await run([
    { type: "createUser", user: "gateway", password: null },
    { type: "grant", holder: { kind: "user", name: "gateway" }, privileges: ["WRITE"], paths: ["root.a.**"] },
    ...["anna", "gateway", "leaver"].map((user) => set(user, "department", "Wind (north)")),
    set("anna", "fullName", "李安娜"),
    set("boris", "email", "B.K@example.com"),
    set("gateway", "service", "true"),
  ]);
  await execute(await as("root"), suspensionProposal(["leaver"], "page"));
  for (const [input, expected] of [
    [{ search: "安娜" }, "anna"],
    [{ search: "b.k@" }, "boris"],
    [{ search: "(NORTH" }, "anna gateway leaver"],
    [{ search: ".*" }, ""],
    [{ role: "crew" }, "anna"],
    [{ role: "none" }, ""],
    [{ role: "idle", department: "Wind (north)" }, ""],
    [{ department: "Wind (north)", kind: "person", status: "active" }, "anna"],
    [{ kind: "service" }, "gateway"],
    [{ status: "suspended" }, "leaver"],
    [{ status: "noPassword" }, "gateway"],
    [{ status: "noAccess" }, "boris"],
  ]) {
    const { rows } = await VIEWS.users(await as("root"), input);
    expect(rows.map(({ name }) => name).join(" "), JSON.stringify(input)).toBe(expected);
  }
});

test("a profile is shown to whoever is told that name, and not to whoever guesses it", async () => {
  const { as, run, sql } = await openInstallation();
  const names = ["member", "other", "lead", "delegate", "grantee"];
  await run(names.flatMap((user) => [{ type: "createUser", user, password: null }, set(user, "fullName", user)]));
  await sql(`CREATE ROLE crew; GRANT ROLE crew TO member; GRANT ROLE crew TO other
    GRANT READ ON root.a.** TO USER delegate WITH GRANT OPTION; GRANT READ ON root.a.b TO USER grantee`);
  await run([{ type: "setOwner", role: "crew", user: "lead", owner: true }]);
  const seenBy = async (user) =>
    (await VIEWS.profiles(await as(user), { names })).flatMap((each) => each?.fullName ?? []);
  expect(await seenBy("member")).toEqual(["member", "lead"]);
  expect(await seenBy("lead")).toEqual(["member", "other", "lead"]);
  expect(await seenBy("delegate")).toEqual(["delegate", "grantee"]);
  expect((await VIEWS.user(await as("delegate"), { name: "member" })).profile).toBeNull();
  const sentWith = async (user, name) => (await readView(await as(user), "user", { name })).profiles;
  expect(await sentWith("delegate", "member")).toEqual([["member", null]]);
  expect(await sentWith("delegate", "grantee")).toMatchObject([["grantee", { fullName: "grantee" }]]);
});

test("a review shows who someone is, their last sign-in, and whether they are new since the last round", async () => {
  const { as, run, sql, runtime, time } = await openInstallation();
  await sql("CREATE USER anna 'passwd1'; CREATE USER boris 'passwd1'; CREATE ROLE crew; GRANT ROLE crew TO anna");
  await run([set("boris", "fullName", "Boris K")]);
  const start = async () =>
    (
      await startReviews(await as("root"), {
        roles: ["crew"],
        dueAt: time.now + 1000,
        everyMonths: null,
        removesUndecided: false,
      })
    )[0];
  const first = await start();
  await decideMembers(await as("root"), { id: first, users: "undecided", choice: "keep" });
  await execute(await as("root"), finishProposal(await as("root"), first));
  for (const password of ["passwd1", "passwd1", "wrong"]) {
    time.now += 1000;
    await refusalOf(() => signIn(runtime, { user: "anna", password }, { address: null }, "api"));
  }
  await sql("GRANT ROLE crew TO boris");
  const id = await start();
  expect((await VIEWS.reviewMembers(await as("root"), { id })).rows).toMatchObject([
    { name: "anna", lastSignIn: time.now - 1000, isNewSinceLastRound: false },
    { name: "boris", lastSignIn: null, isNewSinceLastRound: true, profile: { fullName: "Boris K" } },
  ]);
  expect((await VIEWS.reviewMembers(await as("root"), { id, search: "s k" })).total).toBe(1);
});

test("a record and history give the full names of all whom they name, but never a later namesake's", async () => {
  const { as, run, sql, time } = await openInstallation();
  const create = (user, fullName) =>
    run([{ type: "createUser", user, password: null }, set(user, "fullName", fullName)]);
  for (const user of ["anna", "boris", "lead", "clerk", "temp"]) await create(user, `${user} Li`);
  await sql("CREATE ROLE crew; GRANT MANAGE_ROLE ON root.** TO USER clerk; GRANT MANAGE_ROLE ON root.** TO USER temp");
  await run([{ type: "setOwner", role: "crew", user: "lead", owner: true }]);
  await sql("GRANT ROLE crew TO anna", "clerk");
  await sql("GRANT ROLE crew TO boris", "temp");
  time.now += 1000;
  await sql("DROP USER temp");
  await create("temp", "Someone Else");
  const terms = { roles: ["crew"], dueAt: time.now + 5000, everyMonths: null, removesUndecided: false };
  const [id] = await startReviews(await as("clerk"), terms);
  await decideMembers(await as("lead"), { id, users: "undecided", choice: "keep", note: "Needed" });
  const named = async (view, input, user = "lead") => (await VIEWS[view](await as(user), input)).fullNames.sort();
  const both = [
    ["clerk", "clerk Li"],
    ["lead", "lead Li"],
  ];
  expect(await named("reviewMembers", { id })).toEqual(both);

  await execute(await as("lead"), finishProposal(await as("lead"), id));
  expect(await named("closedReviews", { page: 1 })).toEqual([both[1]]);
  expect((await listHistory(await as("root"), { limit: 1 })).entries[0].named).toEqual([
    ["anna", "anna Li"],
    ["boris", "boris Li"],
  ]);
  await sql("DROP USER anna; DROP USER clerk");
  expect(await named("review", { id })).toEqual(both);
  const rows = [];
  for await (const row of await recordRows(await as("lead"), id, true)) rows.push(row.slice(17));
  expect(rows.slice(1)).toEqual([
    ["anna Li", "lead Li", "clerk Li"],
    ["boris Li", "lead Li", null],
  ]);
});

test("no access is found in no role, in one that gives nothing, and after a membership's end", async () => {
  const { as, run, sql, time } = await openInstallation();
  const users = ["alone", "ended", "holder", "idle", "left", "member", "dropped"];
  await run(users.map((user) => ({ type: "createUser", user, password: null })));
  await sql(`CREATE ROLE crew; CREATE ROLE empty; GRANT READ ON root.** TO ROLE crew; GRANT READ ON root.** TO USER holder
    GRANT ROLE empty TO idle; GRANT ROLE empty TO member; GRANT ROLE crew TO member
    GRANT ROLE crew TO left; REVOKE ROLE crew FROM left; DROP USER dropped`);
  await run([{ type: "addMember", user: "ended", role: "crew", until: time.now + 1000 }]);
  const found = async () => (await VIEWS.users(await as("root"), { status: "noAccess" })).rows.map(({ name }) => name);
  expect(await found()).toEqual(["alone", "idle", "left"]);
  time.now += 1000;
  expect(await found()).toEqual(["alone", "ended", "idle", "left"]);
});
