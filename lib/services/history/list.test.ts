import { Readable } from "node:stream";
import { parse } from "csv-parse/sync";
import fc from "fast-check";
import { expect, test } from "vitest";
import { setStage, SIGNED_IN } from "@/e2e/guards/cast";
import { openInstallation, refusalOf } from "@/e2e/support/installation";
import { csvChunks } from "@/lib/formats/csv";
import { say } from "@/lib/i18n/messages";
import { itemsInParts, readEntries } from "@/lib/store/history";
import { itemAbout } from "@/lib/store/items";
import { entryBy } from "@/lib/runtime/caller";
import { signIn } from "../account/sign-in";
import { csvRows, jsonLines } from "./export";
import { searchFor } from "./filter";
import { listHistory, wholeHistory } from "./list";
import { maySeeItem } from "./visibility";

async function collect(items) {
  const all = [];
  for await (const item of items) all.push(item);
  return all;
}

async function staged() {
  const installation = await openInstallation();
  await setStage(installation);
  const entries = async (reader, filter = {}) =>
    (await listHistory(await installation.as(reader), { limit: 100, ...filter })).entries;
  const statements = async (reader, filter = {}) => (await entries(reader, filter)).flatMap((each) => each.statements);
  return { ...installation, entries, statements };
}

const numbered = (count) => Array.from({ length: count }, (_, i) => `user_${String(i).padStart(3, "0")}`);

test("done and refused statements stand under both their user and their role, newest first", async () => {
  const { sql, entries } = await staged();
  await refusalOf(() => sql("REVOKE ROLE team FROM target", "plain"));
  await sql("REVOKE ROLE team FROM target", "owner");
  for (const filter of [{ user: "target" }, { role: "team" }]) {
    expect((await entries("root", filter)).slice(0, 2)).toMatchObject([
      { actor: "owner", address: "127.0.0.1", outcome: "done", statements: ["REVOKE ROLE team FROM target"] },
      { actor: "plain", outcome: "refused", refusal: { code: 803 }, statements: ["REVOKE ROLE team FROM target"] },
    ]);
  }
});

test("each person sees only what their rights let them list", async () => {
  const { sql, statements, entries } = await staged();
  await sql("CREATE ROLE other; GRANT WRITE_DATA ON root.b.** TO ROLE other; GRANT ROLE other TO target");
  await refusalOf(() => sql("GRANT ROLE other TO member", "plain"));
  const [teamGrant, ownership] = ["GRANT READ_DATA ON root.a.** TO ROLE team", "-- owner owns team"];

  expect(await statements("plain")).toEqual(["GRANT ROLE other TO member", "CREATE USER plain '***'"]);
  expect(await statements("member", { role: "team" })).toEqual([
    ownership,
    "GRANT ROLE team TO member",
    teamGrant,
    "CREATE ROLE team",
  ]);
  expect(await statements("owner", { user: "target" })).toEqual(["GRANT ROLE team TO target"]);
  expect(await statements("owner", { role: "other" })).toEqual([]);
  expect(await statements("delegate", { role: "team" })).toEqual([teamGrant]);
  expect(await statements("user_admin", { role: "other" })).toEqual([
    "GRANT ROLE other TO member",
    "GRANT ROLE other TO target",
  ]);
  expect(await statements("role_admin", { role: "other" })).toEqual([
    "GRANT WRITE_DATA ON root.b.** TO ROLE other",
    "CREATE ROLE other",
  ]);
  expect(await statements("role_admin", { user: "target" })).toEqual([
    "GRANT ROLE other TO target",
    "GRANT ROLE team TO target",
  ]);
  // The one whom a refusal is about learns neither its reason nor where its author sits.
  expect((await entries("member"))[0]).toMatchObject({ actor: "plain", refusal: null, address: null });

  await sql("DROP ROLE team", "role_admin");
  expect(JSON.stringify(await entries("role_admin"))).not.toMatch(/target|"member"/);
});

test("a refusal's text is withheld from whoever may see only part of it", async () => {
  const { run, entries } = await staged();
  const commands = [
    { type: "removeMember", role: "team", user: "target" },
    { type: "dropUser", user: "delegate" },
  ];
  await refusalOf(() => run(commands, "plain"));
  expect((await entries("owner"))[0]).toMatchObject({
    outcome: "refused",
    statements: [],
    subjects: [{ user: "target" }],
  });
  expect((await entries("plain"))[0].statements).toHaveLength(2);
});

test("sign-ins are for their user and MANAGE_USER, and root's for root", async () => {
  const { runtime, entries } = await staged();
  const tries = { plain: "passwd1", target: "wrong", stranger: "wrong", root: "root" };
  for (const [user, password] of Object.entries(tries)) {
    await refusalOf(() => signIn(runtime, { user, password }, { address: "10.0.0.7" }, "page"));
  }
  const seenBy = async (reader) =>
    (await entries(reader))
      .filter(({ event }) => event === "signIn")
      .map(({ subjects, outcome, address }) => `${subjects[0]?.user} ${outcome} ${address}`);
  const others = ["undefined refused 10.0.0.7", "target refused 10.0.0.7", "plain done 10.0.0.7"];
  expect(await seenBy("root")).toEqual(["root done 10.0.0.7", ...others]);
  expect(await seenBy("user_admin")).toEqual(others);
  expect(await seenBy("target")).toEqual(["target refused 10.0.0.7"]);
  expect(await seenBy("owner")).toEqual([]);
});

test("entries outlive what they name, and a namesake inherits none", async () => {
  const { sql, run, statements } = await staged();
  await sql("DROP USER target; DROP ROLE team");
  expect(await statements("root", { user: "target" })).toContain("GRANT ROLE team TO target");
  expect(await statements("root", { role: "team" })).toContain("DROP ROLE team");

  await sql("CREATE USER target 'passwd1'; CREATE ROLE team");
  await run([{ type: "setOwner", role: "team", user: "plain", owner: true }]);
  expect(await statements("target", { namesakes: true })).toEqual(["CREATE USER target '***'"]);
  expect(await statements("plain", { role: "team", namesakes: true })).toEqual([
    "-- plain owns team",
    "CREATE ROLE team",
  ]);
  expect(await statements("root", { user: "target" })).toEqual(["CREATE USER target '***'"]);
  expect(await statements("root", { user: "target", namesakes: true })).toContain("DROP USER target");
});

test("filters by path, actor and time", async () => {
  const { sql, time, statements } = await staged();
  const start = time.now;
  const paths = ["root.x.**", "root.x.y", "root.x.y.z", "root.x.yz", "root.x.`y.z`"];
  for (const path of paths) {
    time.now += 1000;
    await sql(`GRANT WRITE_DATA ON ${path} TO USER plain`);
  }
  await sql("GRANT READ_DATA ON root.a.b TO USER plain", "delegate");
  const pathsFor = async (filter) => (await statements("root", filter)).map((text) => text.split(" ")[3]).reverse();
  expect(await pathsFor({ path: "root.x.y", user: "plain" })).toEqual(paths.slice(0, 3));
  expect(await pathsFor({ path: "ROOT.x.**", user: "plain" })).toEqual(paths);
  expect(await pathsFor({ actor: "delegate" })).toEqual(["root.a.b"]);
  expect(await pathsFor({ from: start + 2000, to: start + 4000 })).toEqual(paths.slice(1, 3));
  expect(await pathsFor({ from: start + 60_000 })).toEqual([]);
  expect(await refusalOf(() => pathsFor({ path: "x.y" }))).toMatchObject({ field: "path" });
});

test("a large entry is sampled in a list, whole in an export, and counts nothing hidden", async () => {
  const { run, as, entries } = await staged();
  const users = numbered(150);
  await run(
    users.flatMap((user) => [
      { type: "createUser", user, password: null },
      { type: "addMember", role: "team", user },
    ]),
  );
  const sizes = async (reader, filter) =>
    (await entries(reader, filter)).map(({ changes, more }) => [changes.length, more])[0];
  expect(await sizes("root")).toEqual([100, 200]);
  expect(await sizes("owner")).toEqual([100, 50]);
  expect(await sizes("root", { user: "user_140" })).toEqual([2, 0]);
  expect(await sizes("user_140")).toEqual([2, 0]);
  expect(JSON.stringify(await entries("member"))).not.toContain("user_1");
  expect((await collect(wholeHistory(await as("owner"), {})))[0].changes).toHaveLength(150);

  await run([{ type: "dropRole", role: "team" }]);
  expect((await entries("root"))[0].statements).toEqual(["DROP ROLE team"]);
});

test("paging by the indexes finds exactly what reading every entry would", async () => {
  const { runtime, as, sql } = await staged();
  await sql("CREATE ROLE other");
  const some = (...values) => fc.constantFrom(undefined, ...values);
  const subject = fc.record({
    user: some("plain", "target", "gone"),
    role: some("team", "other"),
    path: some("root.a.b", "root.b.**"),
  });
  const made = fc.sample(fc.tuple(fc.constantFrom(...SIGNED_IN), subject, fc.boolean()), 330);
  const callers = new Map(await Promise.all(SIGNED_IN.map(async (name) => [name, await as(name)])));
  await runtime.ledger.write(async ({ record, state }) => {
    for (const [actor, about, done] of made) {
      const entry = { ...entryBy(callers.get(actor), "change", "api"), outcome: done ? "done" : "refused" };
      await record(entry, [itemAbout(state, { ...about, user: about.user ?? (about.role ? undefined : "member") })]);
    }
  });
  const db = runtime.store.read;
  const stored = await readEntries(
    db,
    Array.from({ length: 400 }, (_, i) => i),
  );
  const all = await Promise.all(
    stored.map(async (entry) => [entry, (await Readable.from(itemsInParts(db, entry)).toArray()).flat()]),
  );
  const filters = fc.record({
    user: some("target", "gone"),
    role: some("team"),
    path: some("root.a"),
    actor: some("root", "owner"),
  });
  for (const filter of [{}, ...fc.sample(filters, 8)]) {
    for (const caller of callers.values()) {
      const search = searchFor(caller.state, filter);
      const isShown = (entry) => (item) => maySeeItem(caller, entry, item, filter.user) && search.matchesItem(item);
      const wanted = all.filter(([entry, items]) => search.matchesEntry(entry) && items.some(isShown(entry)));
      const found = [];
      for (let page = { cursor: undefined }; page.cursor !== null; found.push(...page.entries)) {
        page = await listHistory(caller, { ...filter, limit: 70, cursor: page.cursor });
      }
      expect(found.map(({ id }) => id)).toEqual(wanted.map(([{ id }]) => id));
    }
  }
});

test("a name such as =1+2 stays text in both exports, which hold no password", async () => {
  const { sql, as } = await openInstallation();
  await sql("CREATE USER `=1+2` 'secret99'; CREATE ROLE `@sum`; GRANT ROLE `@sum` TO `=1+2`");
  await refusalOf(() => sql("CREATE USER anna 'secret99'", "=1+2"));
  const root = await as("root");
  const csv = (await collect(csvChunks(csvRows(wholeHistory(root, {}), say)))).join("");
  const rows = parse(csv, { columns: true, bom: true });
  expect(rows.slice(0, 2)).toMatchObject([
    { actor: "'=1+2", outcome: "refused", code: "803", user: "anna", statement: "CREATE USER anna '***'" },
    { change: "add", kind: "membership", user: "'=1+2", role: "'@sum", statement: "GRANT ROLE `@sum` TO `=1+2`" },
  ]);
  expect(rows.flatMap(Object.values).filter((cell) => /^[=+\-@]/.test(cell))).toEqual([]);
  const lines = await collect(jsonLines(wholeHistory(root, {}), say));
  expect(JSON.parse(lines[0])).toMatchObject({ actor: "=1+2", at: "2027-01-04T08:00:00.000Z", refusal: { code: 803 } });
  expect(lines).toHaveLength(4);
  expect(csv + lines.join()).not.toContain("secret99");
});
