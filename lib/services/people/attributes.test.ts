import { expect, test } from "vitest";
import { openInstallation, refusalOf } from "@/e2e/support/installation";
import { splitScript } from "@/lib/sql/script";
import { execute } from "../changes/execute";
import { preview } from "../changes/preview";
import { listHistory } from "../history/list";
import { undoProposal } from "../history/undo";
import { VIEWS } from "../views";

const set = (name, value, holder = { kind: "user", name: "anna" }) => ({ type: "setAttribute", holder, name, value });
const team = { kind: "role", name: "team" };

async function withAnna() {
  const installation = await openInstallation();
  const { sql, as } = installation;
  await sql("CREATE USER anna 'passwd1'; CREATE USER boris 'passwd1'; CREATE ROLE team");
  return {
    ...installation,
    profile: async () => (await as("anna")).user.attributes,
    undo: async ({ entryId }) =>
      execute(await as("root"), await undoProposal(await as("root"), { entry: entryId, rest: false })),
  };
}

test("attributes reach a running instance and a new one", async () => {
  const { run, env } = await withAnna();
  const running = await openInstallation(env);
  await run([set("fullName", " 李安娜 "), set("department", "Wind"), set("requestable", "30", team)]);
  await run([
    set("department", "Solar"),
    set("fullName", ""),
    set("email", "a@example.com", { kind: "user", name: "root" }),
  ]);
  for (const { as } of [running, await openInstallation(env)]) {
    const { state, user } = await as("anna");
    expect([user, state.admin, state.requireRole("team")].map(({ attributes }) => attributes)).toEqual([
      { department: "Solar" },
      { email: "a@example.com" },
      { requestable: "30" },
    ]);
    expect([...state.withAttribute("department")]).toEqual([["Solar", new Set([user])]]);
  }
});

test("a preview and history give the full name to whoever may know it, and never a namesake's", async () => {
  const { run, as, sql } = await withAnna();
  await run([set("fullName", "李安娜")]);
  await sql("GRANT MANAGE_ROLE ON root.** TO USER boris");
  const commands = [{ type: "addMember", user: "anna", role: "team" }];
  const shownTo = async (user) => (await preview(await as(user), { commands, origin: "page" })).effects[0].fullName;
  expect([await shownTo("root"), await shownTo("boris")]).toEqual(["李安娜", undefined]);
  const { entryId } = await run(commands);
  const inHistory = async () => (await VIEWS.history(await as("root"), {})).entries.find(({ id }) => id === entryId);
  expect((await inHistory()).fullNames).toEqual(["李安娜"]);
  await sql("DROP USER anna; CREATE USER anna 'passwd1'");
  await run([set("fullName", "Anna Novak")]);
  expect((await inHistory()).fullNames).toEqual([null]);
});

const ILLEGAL = [
  ["fullName", "two\nlines"],
  ["fullName", "nul\0"],
  ["fullName", "Nov\uFFFDk"],
  ["fullName", "\u202Eanna"],
  ["fullName", "x".repeat(101)],
  ["email", "a@example.com, b@example.com"],
  ["email", "Anna <a@example.com>"],
  ["email", "a@example.com\r\nBcc: b@example.com"],
  ["email", "anna"],
  ["service", "maybe"],
  ["description", "a role's"],
  ["requestable", "0", team],
  ["requestable", "1.5", team],
  ["requestable", "3661", team],
];

test("a value that its attribute does not allow is refused", async () => {
  const { run, profile } = await withAnna();
  for (const given of ILLEGAL) expect((await refusalOf(() => run([set(...given)])))?.code, given[1]).toBe(303);
  expect(await profile()).toEqual({});
});

test("a change is undone, unless that attribute has been changed since", async () => {
  const { run, undo, profile } = await withAnna();
  const first = await run([set("fullName", "Anna")]);
  const second = await run([set("fullName", "Anna Li")]);
  await run([set("department", "Wind")]);
  expect(await refusalOf(() => undo(first))).toMatchObject({ values: { entries: `#${second.entryId}` } });
  await undo(second);
  expect(await profile()).toEqual({ fullName: "Anna", department: "Wind" });
});

test("they go with their holder, come back with an undo, and are not a namesake's", async () => {
  const { run, undo, profile, sql } = await withAnna();
  await run([set("fullName", "Anna")]);
  await undo(await run([{ type: "dropUser", user: "anna" }]));
  expect(await profile()).toEqual({ fullName: "Anna" });
  await sql("DROP USER anna; CREATE USER anna 'passwd1'");
  expect(await profile()).toEqual({});
});

test("history shows a value only to whoever may inspect its holder, and as a comment that it cannot end", async () => {
  const { run, as } = await withAnna();
  await run([set("fullName", "x'; DROP USER boris; --")]);
  const newest = async (user) => (await listHistory(await as(user), { limit: 1 })).entries[0].statements;
  expect(await newest("anna")).toEqual([
    String.raw`-- the user anna has fullName: "x'\u003b DROP USER boris\u003b --"`,
  ]);
  expect([...splitScript((await newest("anna"))[0])]).toEqual([]);
  expect(await newest("boris")).toEqual(["CREATE USER boris '***'"]);
});
