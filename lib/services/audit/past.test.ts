import { readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { gunzipSync } from "node:zlib";
import fc from "fast-check";
import { expect, test } from "vitest";
import { FORMATS, NOW } from "@/e2e/support/holdings";
import { openInstallation, refusalOf, scratchDir } from "@/e2e/support/installation";
import { emptyPlace } from "@/e2e/support/place";
import { attempt, attemptAsync } from "@/lib/core/model/refusal";
import { grantsHeldBy } from "@/lib/core/rules/listing";
import { readSettings } from "@/lib/runtime/settings";
import { sqliteFileIn } from "@/lib/store/sqlite";
import { checkPaths } from "../access/check";
import { askWhoCan } from "../access/who-can";
import { restore } from "../recovery/recovery";
import { checkAt, holdingsAt } from "./holder";
import { verify } from "./verify";
import { whoCanAt, whoCould } from "./who-could";

const [USERS, ROLES] = [
  ["anna", "boris", "chen"],
  ["crew", "team"],
];
const GRANTS = [
  ["READ_DATA", "root.a.**"],
  ["READ_DATA", "root.a.b"],
  ["WRITE_DATA", "root.**"],
  ["SELECT", "any.d.**"],
  ["SELECT", "any.d.t"],
  ["SYSTEM", "root.**"],
];
const CHECKS = [
  { privilege: "READ_DATA", paths: ["root.a.b", "root.a.c", "root.z"] },
  { privilege: "SELECT", objects: [{ database: "d", table: "t" }, { database: "d" }] },
  { privilege: "DROP", objects: [{ database: "d", table: "t" }] },
];
const TARGETS = [
  { privilege: "READ_DATA", path: "root.a.b", reach: "whole" },
  { privilege: "READ_DATA", path: "root.a.**", reach: "part" },
  { privilege: "SELECT", database: "d", table: "t", reach: "whole" },
  { privilege: "DROP", database: "d", reach: "whole" },
].map((target) => ({ ...target, limit: 100 }));

const [user, role] = [fc.constantFrom(...USERS), fc.constantFrom(...ROLES)];
const holder = fc.oneof(
  user.map((name) => ({ kind: "user", name })),
  role.map((name) => ({ kind: "role", name })),
);
const granting = (type) =>
  fc.tuple(holder, fc.constantFrom(...GRANTS), fc.boolean()).map(([holder, [privilege, on], grantOption]) => ({
    type,
    holder,
    privileges: [privilege],
    paths: [on],
    grantOption,
  }));
const of = (type, fields) => fc.record({ type: fc.constant(type), ...fields });
const command = fc.oneof(
  { weight: 3, arbitrary: of("createUser", { user, password: fc.constant(null) }) },
  { weight: 2, arbitrary: of("createRole", { role }) },
  { weight: 7, arbitrary: granting("grant") },
  { weight: 4, arbitrary: granting("revoke") },
  { weight: 6, arbitrary: of("addMember", { user, role, lasts: fc.constantFrom(null, 1500, 4500) }) },
  of("removeMember", { user, role }),
  of("expire", { user, role }),
  of("dropUser", { user }),
  of("dropRole", { role }),
  of("renameUser", { user, to: user }),
);

/** Neither the order of the deciding grants nor the wording of a refusal is part of an answer. */
const plain = (result) =>
  result.ok
    ? JSON.parse(JSON.stringify({ ...result.value, caveats: undefined }), (key, value) =>
        key === "via" ? value.map((grant) => JSON.stringify(grant)).sort() : value,
      )
    : result.refusal.code;

test("every answer about a past moment is the one that was given at the time", { timeout: 600_000 }, async () => {
  const seen = { allowed: 0, lost: 0 };
  await fc.assert(
    fc.asyncProperty(fc.array(command, { minLength: 50, maxLength: 50 }), async (commands) => {
      const { run, as, time, env, sql } = await openInstallation({ GRANTREE_GENERATION: "2.0.7" });
      await run([...USERS.slice(1).map((user) => ({ type: "createUser", user, password: null }))]);
      await sql("CREATE ROLE crew");
      const noted = [];
      for (const { lasts, ...each } of commands) {
        time.now += 1000;
        await refusalOf(() => run([{ ...each, ...(lasts && { until: time.now + lasts }) }]));
        const root = await as("root");
        const present = USERS.filter((name) => root.state.users.has(name));
        noted.push({
          at: time.now,
          checks: present.flatMap((user) =>
            CHECKS.map((asked) => [{ ...asked, user }, plain(attempt(() => checkPaths(root, { ...asked, user })))]),
          ),
          who: TARGETS.map((target) => plain(attempt(() => askWhoCan(root, target)))),
          ids: TARGETS.map((target) => askWhoCan(root, target).users.map(({ name }) => root.state.users.get(name).id)),
          held: present.map((name) => [
            name,
            structuredClone(grantsHeldBy(root.state, root.state.users.get(name), time.now)),
          ]),
        });
      }
      const root = await as("root");
      for (const { at, checks, who, held } of noted) {
        for (const [asked, answer] of checks) {
          expect(plain(await attemptAsync(() => checkAt(root, asked, at)))).toEqual(answer);
          seen.allowed += Number(answer.results.some(({ allowed }) => allowed));
        }
        for (const [i, target] of TARGETS.entries())
          expect(plain(await attemptAsync(() => whoCanAt(root, target, at)))).toEqual(who[i]);
        for (const [name, grants] of held)
          expect((await holdingsAt(root, { holder: { kind: "user", name }, at })).grants.held.first).toEqual(grants);
      }
      for (const part of [noted, noted.slice(13, 37)]) {
        for (const [i, target] of TARGETS.entries()) {
          const { bearers } = await whoCould(root, target, part[0].at, part.at(-1).at);
          for (const { at, ids } of part) {
            const then = bearers.filter(({ stretches }) =>
              stretches.some(({ from, to }) => from <= at && at < (to ?? Infinity)),
            );
            expect(then.map(({ id }) => id).sort()).toEqual(ids[i].toSorted());
          }
          for (const { id, change } of bearers) {
            const ends = [part[0], part.at(-1)].map(({ ids }) => Number(ids[i].includes(id))).join("");
            expect(change).toBe({ "00": "between", "01": "gained", 10: "lost", 11: "kept" }[ends]);
            seen.lost += Number(change === "lost" || change === "between");
          }
        }
      }
      expect((await verify(readSettings(env))).problems).toEqual([]);
    }),
    { numRuns: 3, endOnFailure: true },
  );
  expect(Math.min(seen.allowed, seen.lost)).toBeGreaterThan(0);
});

const READ = { privilege: "READ_DATA", path: "root.a.b", reach: "whole", limit: 100 };
const asks = (user) => ({ user, privilege: "READ_DATA", paths: ["root.a.b"] });

/** A second passes before each step. anna reads from the third to the fifth, when she is dropped. */
async function story() {
  const installation = await openInstallation({ GRANTREE_GENERATION: "2.0.7" });
  const { sql, time } = installation;
  const start = time.now;
  for (const step of [
    "CREATE ROLE crew; GRANT READ_DATA ON root.a.** TO ROLE crew",
    "CREATE USER anna 'passwd1'",
    "GRANT ROLE crew TO anna",
    "ALTER USER anna RENAME TO hanna",
    "DROP USER hanna",
    "CREATE USER anna 'passwd1'",
  ]) {
    time.now += 1000;
    await sql(step);
  }
  return { ...installation, second: (n) => start + n * 1000 };
}

test("a period says from when to when, and by which entries, and two dates what was gained and lost", async () => {
  const { as, second } = await story();
  const root = await as("root");
  const { bearers, caveats } = await whoCould(root, READ, 0);
  expect(bearers).toMatchObject([
    { name: "hanna", nameToday: null, stretches: [{ from: second(3), fromEntry: 4, to: second(5), toEntry: 6 }] },
    { name: "root", change: "kept" },
  ]);
  expect(caveats.map(({ key }) => key.split(".").at(-1))).toEqual(["could", "before", "views"]);
  const crew = (since, at) =>
    holdingsAt(root, { holder: { kind: "role", name: "crew" }, since: second(since), at: second(at) });
  expect((await crew(2, 4)).links).toMatchObject({ gained: { first: [{ name: "hanna" }] }, lost: { total: 0 } });
  expect((await crew(3, 4)).links, "a renaming is neither").toMatchObject({ gained: { total: 0 }, lost: { total: 0 } });
  expect(await holdingsAt(root, { holder: { kind: "user", name: "hanna" }, since: second(4) })).toMatchObject({
    existed: false,
    grants: { lost: { first: [{ path: "root.a.**" }] } },
  });
});

test("what cannot be known is refused, and a namesake does not see the past of the one before", async () => {
  const { as, second } = await story();
  const [root, anna] = [await as("root"), await as("anna")];
  const keyOf = async (work) => (await refusalOf(work)).key;
  expect(await keyOf(() => checkAt(root, asks("root"), second(0)))).toBe("audit.refusal.unknown");
  expect(await keyOf(() => whoCanAt(root, READ, second(7)))).toBe("audit.refusal.future");
  expect(await keyOf(() => whoCould(root, READ, second(3), second(2)))).toBe("audit.refusal.backwards");
  expect((await checkAt(root, asks("anna"), second(3))).allowed).toBe(true);
  expect(await keyOf(() => checkAt(anna, asks("anna"), second(3)))).toBe("audit.refusal.noUserThen");
  expect((await refusalOf(() => checkAt(anna, asks("hanna"), second(4)))).code).toBe(803);
});

test.each(["database", "backup"])("the released %s answers about its past", async (from) => {
  const released = (name) => path.join(FORMATS, "20261220031009_initial", name);
  const env = from === "backup" ? await emptyPlace() : { GRANTREE_DATA_DIR: scratchDir() };
  if (from === "backup") await restore(readSettings(env), released("backup.gz"));
  else writeFileSync(sqliteFileIn(env.GRANTREE_DATA_DIR), gunzipSync(readFileSync(released("grantree.db.gz"))));
  const { as, sql, time } = await openInstallation(env, { now: NOW });
  const asked = { ...READ, path: "root.ln.a" };
  const then = askWhoCan(await as("root"), asked);
  expect(then.users.map(({ name }) => name)).toContain("__proto__");
  time.now += 1000;
  await sql("DROP USER `__proto__`");
  expect(await whoCanAt(await as("root"), asked, NOW)).toMatchObject(then);
});
