import assert from "node:assert/strict";
import { consoleOf, CROWD, send } from "./consoles";
import { expectedAnswers } from "./core";
import { figure, LARGE, report, reportRatio, sideBySide } from "./measure";

type Sized = Awaited<ReturnType<typeof consoleOf>>;

function check({ post, questions }: Sized, round: number) {
  const { user, privilege, path } = questions[round % questions.length];
  return post("check", { user, privilege, paths: [path] });
}

const grant = ({ post }: Sized, round: number, place: string) =>
  post("statements", { sql: `GRANT WRITE_DATA ON root.${place}.d${round}.** TO USER user${round % 1000}` });

/** Sends so many requests, eight at a time. */
async function load(count: number, one: (i: number) => Promise<unknown>) {
  let sent = 0;
  await Promise.all(
    Array.from({ length: 8 }, async () => {
      while (sent < count) await one(sent++);
    }),
  );
}

async function benchCalls(both: Sized[]) {
  for (const each of both) {
    for (const [i, allowed] of expectedAnswers(each.size).entries())
      assert.equal((await check(each, i)).allowed, allowed);
  }
  const compare = (rounds, work) => sideBySide(rounds, ...both.map((each) => (round) => work(each, round)));
  reportRatio("`check` over HTTP, 1,000 → 100,000 users", await compare(2000, check), 1.5);
  reportRatio("A one-grant `statements` call", await compare(400, (each, round) => grant(each, round, "first")), 1.5);
  const turns = both.flatMap((each) => [(round) => grant(each, round, "second"), (round) => check(each, round)]);
  const [, small, , large] = await sideBySide(400, ...turns);
  reportRatio("`check` straight after a change", [small, large], 1.5);
}

async function benchManyGrants({ sql }: Sized) {
  const changes = [];
  for (const count of [10, 10_000]) {
    await sql(`CREATE ROLE holds${count}`);
    for (let from = 0; from < count; from += 1000) {
      const paths = Array.from({ length: Math.min(count, 1000) }, (_, i) => `root.many.d${from + i}.**`);
      await sql(`GRANT READ_DATA ON ${paths} TO ROLE holds${count}`);
    }
    const grant = (round) => `WRITE_DATA ON root.many.d${round}.**`;
    changes.push((round) => sql(`GRANT ${grant(round)} TO ROLE holds${count}`));
    changes.push((round) => sql(`REVOKE ${grant(round)} FROM ROLE holds${count}`));
  }
  const [fewGrant, fewRevoke, manyGrant, manyRevoke] = await sideBySide(100, ...changes);
  reportRatio("One GRANT to a holder of 10 → 10,000 grants", [fewGrant, manyGrant], 1.5);
  reportRatio("One REVOKE from that holder", [fewRevoke, manyRevoke], 1.5);
}

async function benchLarge(large: Sized) {
  // Without a token, a route is refused before it reads its body or the database.
  const nothing = async () => assert.equal((await send(`${large.url}/api/v1/check`, undefined, {})).status, 401);
  const [idle, busy] = (
    await sideBySide(
      8,
      () => load(1000, nothing),
      () => load(1000, (i) => check(large, i)),
    )
  ).map((ms) => 1e6 / ms);
  const share = (100 * busy) / idle;
  report(
    "Requests a second: a route that does nothing → `check`",
    `${figure(idle)} → ${figure(busy)}`,
    `${share.toFixed(0)}%`,
    "≥ 60%",
    share >= 60,
  );

  const whoCan = (path) => large.post("who-can", { privilege: "READ_DATA", path });
  assert.equal((await whoCan("root.crowd.s1")).total, large.size / 2 + 1);
  const [checked, usual, crowded] = await sideBySide(
    400,
    (round) => check(large, round),
    (round) => whoCan(large.questions[round].path),
    () => whoCan("root.crowd.s1"),
  );
  reportRatio("`check` → `who-can`", [checked, usual], 5);
  reportRatio("`check` → `who-can` through a role of 50,000", [checked, crowded], 5);
}

/** Each page with the reads that the browser then makes for it. */
const PAGES = {
  Users: ["/users"],
  "Users, searching for one": ["/users?q=er0"],
  "Users, searching for all": ["/users?q=user"],
  "Users with no access": ["/users?status=noAccess"],
  "Users with no password": ["/users?status=noPassword"],
  Roles: ["/roles"],
  "A user": ["/users/user777", ["treeChildren", { parent: "root" }]],
  "A role with half of all users": [`/roles/${CROWD}?tab=members`, ["members", { role: CROWD }]],
  "History, 1,000 → 1,000,000 entries": ["/history", ["history", {}]],
  "History of a role": ["/roles/role2?tab=history", ["history", { role: "role2" }]],
  "History of a path": ["/history?path=root.past.line3", ["history", { path: "root.past.line3" }]],
};

async function benchPages(both: Sized[]) {
  for (const [name, [href, ...views]] of Object.entries(PAGES)) {
    const open = (each: Sized) => async () => {
      await each.ask(href);
      for (const [view, input] of views) await each.view(view, input);
    };
    reportRatio(`Page: ${name}`, await sideBySide(60, ...both.map(open)), 2);
  }
}

async function benchMemory(large: Sized) {
  await load(20_000, (i) => check(large, i));
  const before = large.residentMegabytes();
  await load(100_000, (i) => check(large, i));
  const after = large.residentMegabytes();
  report("Resident memory at 100,000 users", `${figure(before)} MB`, "", "< 600 MB", before < 600);
  report(
    "…and 100,000 requests later",
    `${figure(after)} MB`,
    `${(after / before).toFixed(2)}×`,
    "no growth (≤ 1.05×)",
    after / before <= 1.05,
  );
}

export async function benchHttp() {
  const both = [await consoleOf(1000, 1000), await consoleOf(LARGE, 10 * LARGE)];
  await benchCalls(both);
  await benchManyGrants(both[0]);
  await benchLarge(both[1]);
  await benchPages(both);
  await benchMemory(both[1]);
}
