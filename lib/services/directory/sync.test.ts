import { expect, test, vi } from "vitest";
import { DOMAIN, employee } from "@/e2e/support/active-directory";
import { openInstallation, refusalOf } from "@/e2e/support/installation";
import { following, leftIn, scriptedDomain } from "@/e2e/support/syncing";
import { startReceiver } from "@/e2e/support/webhook";
import { DAY } from "@/lib/core/model/time";
import { runIfDue } from "@/lib/runtime/jobs";
import { execute } from "../changes/execute";
import { listAttention } from "../home/attention";
import { restorationProposal } from "../people/suspension";
import { finishProposal } from "../reviews/close";
import { sweepEndings } from "../reviews/endings";
import { decideMembers } from "../reviews/members";
import { startReviews } from "../reviews/start";
import { refuse } from "../server/reasons";
import { listSources } from "./status";
import { applySync, directoryJobs } from "./sync";

const [CREW, LEADS] = [`CN=Crew,${DOMAIN}`, `CN=Leads,${DOMAIN}`];
const dns = (...numbers) => numbers.map((n) => employee(n).dn);
const upTo = (count) => Array.from({ length: count }, (_, i) => i);
const link = (name, value) => ({ type: "setAttribute", holder: { kind: "user", name }, name: "directoryId", value });

/** So many employees, all in the group of the role `crew`. The group of `leads` is empty. */
async function staged(count, env = {}) {
  const people = upTo(count).map((n) => employee(n));
  const domain = await scriptedDomain(people, { [CREW]: dns(...upTo(count)), [LEADS]: [] });
  const installation = await openInstallation({ ...domain.env, ...env });
  return { domain, ...(await following(installation, { crew: CREW, leads: LEADS })) };
}

test("pages, an empty page and ranges are followed to their ends, and a range that breaks off changes nothing", async () => {
  const { domain, sync, members, attributes, revision } = await staged(3100);
  domain.maxPage = 400;
  await sync();
  expect(members("crew")).toHaveLength(3100);
  expect(attributes("user258")).toEqual({
    directoryId: "02010000-80ff-81fe-c0c1-c2c3c4c5c6c7",
    fullName: "Employee, No 258",
  });
  const before = revision();
  domain.beforeSearch = ({ attributes }) => attributes[0] === "member;range=3000-*" && (domain.groups = {});
  expect(await refusalOf(sync)).toMatchObject({ key: "directory.refusal.cut" });
  expect(revision()).toBe(before);
});

test("the disabled, the expired and the gone are suspended, and a restored membership still follows its group", async () => {
  const { domain, sync, members, attributes, as, sql } = await staged(5);
  await sync();
  await sql("GRANT WRITE_DATA ON root.own.** TO USER user0");
  const [lastYear, lockedOut] = [{ accountExpires: "134116992000000000" }, { userAccountControl: "528" }];
  domain.people = [
    employee(0, { userAccountControl: "514" }),
    employee(1, lastYear),
    employee(3, lockedOut),
    employee(4),
  ];
  expect((await sync()).summary.at(-1).values.count).toBe(3);
  expect(upTo(5).map((n) => attributes(`user${n}`).suspended)).toEqual(["true", "true", "true", undefined, undefined]);
  expect(await sql("LIST PRIVILEGES OF USER user0")).toEqual([]);

  domain.people[0] = employee(0);
  expect(leftIn(await sync())).toEqual(["suspended user0"]);
  await execute(await as("root"), await restorationProposal(await as("root"), "user0", "page"));
  expect(members("crew")).toEqual(["user0", "user3", "user4"]);
  domain.groups[CREW] = dns(3, 4);
  await sync();
  expect(members("crew")).toEqual(["user3", "user4"]);
});

test("members added by hand stay, and a new end time does not make a synced one so", async () => {
  const { domain, sync, members, sql, run, as, time } = await staged(3);
  await sync();
  await sql("CREATE USER local 'passwd1'; GRANT ROLE crew TO local; GRANT ROLE leads TO user0");
  await run([{ type: "setUntil", role: "crew", user: "user1", until: time.now + DAY }]);
  domain.groups[CREW] = dns(0, 2);
  await sync();
  expect([members("crew"), members("leads")]).toEqual([["local", "user0", "user2"], ["user0"]]);
  expect(await listSources(await as("root"), { users: ["local", "user0"] })).toEqual([
    { user: "local", role: "crew", isSynced: false },
    { user: "user0", role: "crew", isSynced: true },
    { user: "user0", role: "leads", isSynced: false },
  ]);
  expect(await listSources(await as("local"), { users: ["user0"] })).toEqual([]);
});

test("a removal by review, hand, end time or drop stands until the person has left the group and come back", async () => {
  const { domain, sync, members, sql, run, as, time, runtime } = await staged(5);
  await sync();
  const terms = { roles: ["crew"], dueAt: time.now + DAY, everyMonths: null, removesUndecided: false };
  const [id] = await startReviews(await as("root"), terms);
  await decideMembers(await as("root"), { id, users: ["user0"], choice: "remove" });
  await decideMembers(await as("root"), { id, users: "undecided", choice: "keep" });
  await execute(await as("root"), finishProposal(await as("root"), id));
  await sql("REVOKE ROLE crew FROM user1; DROP USER user3");
  await run([{ type: "setUntil", role: "crew", user: "user2", until: time.now + 1 }]);
  time.now += 2;
  const differences = ["dropped Employee, No 3 (user3)", "removed user0", "removed user1", "removed user2"];
  expect(leftIn(await sync())).toEqual(differences);
  await sweepEndings.run(runtime);
  expect(leftIn(await sync())).toEqual(differences);
  expect(members("crew")).toEqual(["user4"]);

  domain.groups[CREW] = dns(4);
  expect(leftIn(await sync())).toEqual([]);
  domain.groups[CREW] = dns(1, 4);
  await sync();
  expect(members("crew")).toEqual(["user1", "user4"]);
});

test("nobody is adopted unasked, and a name that cannot be used waits for another", async () => {
  const { domain, sync, members, sql, run, attributes } = await staged(7);
  const logins = ["Anna", "zhang.san", "张三", "root", "twin", "TWIN"];
  logins.forEach((sAMAccountName, n) => (domain.people[n] = employee(n, { sAMAccountName, cn: `P${n}` })));
  domain.people[6].mail = "not an address";
  await sql("CREATE USER anna 'passwd1'");
  const report = await sync();
  expect(leftIn(report)).toEqual([
    "misfit P1 (zhang.san)",
    "misfit P2 (张三)",
    "notCopied user6",
    "pair anna",
    "shared P4 (twin)",
    "shared P5 (TWIN)",
    "taken root",
  ]);
  expect([members("crew"), attributes("anna")]).toEqual([["user6"], {}]);

  const idOf = (key) => report.leftovers.find((each) => each.key.endsWith(key)).id;
  await run([link("anna", idOf("pair")), { type: "createUser", user: "zhang_san", password: null }]);
  expect((await refusalOf(() => run([link("zhang_san", idOf("pair"))]))).key).toBe("people.refusal.linkedAlready");
  expect((await refusalOf(() => run([link("root", idOf("taken"))]))).key).toBe("people.refusal.neverLinked");
  await run([link("zhang_san", idOf("misfit"))]);
  await sync();
  expect([members("crew"), attributes("zhang_san").fullName]).toEqual([["anna", "user6", "zhang_san"], "P1"]);
});

test.each([
  [20, 5, true],
  [20, 6, false],
  [60, 6, true],
  [59, 6, false],
])("of %i people, removing %i is applied without a person: %s", async (count, leaving, applied) => {
  const { domain, sync, confirm, members } = await staged(count);
  await sync();
  domain.groups[CREW].splice(0, leaving - 1);
  domain.people.pop();
  expect([(await sync()).applied, members("crew").length]).toEqual([applied, applied ? count - leaving : count]);
  await confirm();
  expect(members("crew")).toHaveLength(count - leaving);
});

test("a group that shows nobody waits for a person, who can confirm only the plan that they saw", async () => {
  const { domain, sync, preview, confirm, members, as } = await staged(3);
  await sync();
  domain.groups[CREW] = dns(0);
  const { fingerprint } = await preview();
  domain.groups[CREW] = [];
  expect((await sync()).hold.key).toBe("directory.hold.empty");
  expect((await refusalOf(async () => applySync(await as("root"), fingerprint))).key).toMatch(/previewStale/);
  expect(members("crew")).toHaveLength(3);
  await confirm();
  expect(members("crew")).toEqual([]);
});

test("someone who is missing from one reading only is not suspended", async () => {
  const { domain, sync, members } = await staged(3);
  await sync();
  const moved = domain.people.pop();
  domain.beforeSearch = ({ baseDN }) => baseDN === LEADS && domain.people.push(moved);
  await sync();
  expect(members("crew")).toHaveLength(3);
});

test("a sync takes both privileges, and takes no more than its caller could", async () => {
  const { domain, sync, sql, run, members, attributes } = await staged(2);
  await sql("CREATE USER boss 'passwd1'; GRANT MANAGE_ROLE ON root.** TO USER boss");
  const naming = { type: "setAttribute", holder: { kind: "role", name: "leads" }, name: "group", value: CREW };
  expect([(await refusalOf(() => run([naming], "boss"))).code, (await refusalOf(() => sync("boss"))).code]).toEqual([
    803, 803,
  ]);
  await sql("GRANT MANAGE_USER ON root.** TO USER boss");
  await sync("boss");
  await sql("GRANT READ_DATA ON root.own.** TO USER user1");
  domain.people.pop();
  expect(leftIn(await sync("boss"))).toEqual(["notSuspended user1"]);
  expect([members("crew"), attributes("user1").suspended]).toEqual([["user0"], undefined]);
  await sync();
  expect(attributes("user1").suspended).toBe("true");
});

test("a rule of separation refuses one membership, and holds up neither a leaver nor someone who changes sides", async () => {
  const { domain, sync, run, members } = await staged(4);
  await run([{ type: "setSeparation", name: "four_eyes", between: [{ role: "crew" }, { role: "leads" }] }]);
  domain.groups[LEADS] = dns(0);
  expect(leftIn(await sync())).toEqual(["notAdded user0"]);
  domain.groups = { [CREW]: dns(0, 3), [LEADS]: dns(0, 1) };
  expect(leftIn(await sync())).toEqual(["notAdded user0"]);
  expect([members("crew"), members("leads")]).toEqual([["user0", "user3"], ["user1"]]);
});

test("timed runs start after a confirmed one, run on one instance, and tell the admins once when they fail or wait", async () => {
  const { domain, sync, confirm, members, env, time, runtime, status, as } = await staged(8, {
    GRANTREE_WEBHOOK_URL: (await startReceiver()).url,
  });
  const instances = [runtime, (await openInstallation(env, time)).runtime];
  let readings = 0;
  domain.beforeSearch = ({ baseDN }) => baseDN === "" && (readings += 1);
  async function tick() {
    [time.now, readings] = [time.now + 900_000, 0];
    await Promise.all(instances.map((each) => runIfDue(each, directoryJobs(each.settings)[0])));
    await runtime.ledger.current();
    return readings;
  }
  await sync();
  expect(await tick()).toBe(0);
  await confirm();
  domain.groups[LEADS] = dns(1);
  expect([await tick(), members("leads")]).toEqual([1, ["user1"]]);

  const attention = async () => (await listAttention(await as("root"))).map(({ key }) => key);
  domain.people = [employee(0)];
  await tick().then(tick);
  expect((await status()).lastRun).toMatchObject({
    outcome: "held",
    by: null,
    why: { values: { count: 7, synced: 8 } },
  });
  expect(await attention()).toContain("home.attention.directoryHeld");
  domain.people = [];
  await tick().then(tick);
  expect(await attention()).toContain("home.attention.directoryFailed");
  const queued = await runtime.store.read.notification.findMany({ orderBy: { createdAt: "asc" } });
  expect(queued.map(({ type }) => type)).toEqual(["directory.held", "directory.failed"]);
  expect(members("crew")).toHaveLength(8);
});

test("a sync that loses its lease at the server is on record as failed", async () => {
  const { runtime, sync, status } = await staged(2);
  vi.spyOn(runtime.backend, "carryOut").mockRejectedValue(refuse("overtaken"));
  const why = await refusalOf(sync);
  expect(why.key).toBe("server.refusal.overtaken");
  expect((await status()).lastRun).toMatchObject({ outcome: "failed", why });
});
