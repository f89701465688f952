import { expect, test } from "vitest";
import { apply } from "@/e2e/support/files";
import { openInstallation, refusalOf } from "@/e2e/support/installation";
import { describeLink, issueLinks, redeemLink } from "./links";

const HOUR = 3_600_000;

async function setUp() {
  const it = await openInstallation();
  await apply(
    it,
    "version: 1\nroles: [{ name: admins, grants: [{ privilege: MANAGE_USER }] }]\nusers: [{ name: anna }, { name: boss, roles: [admins] }]",
  );
  const issue = async (users = ["anna"]) =>
    (await issueLinks(await it.as("boss"), users, "http://127.0.0.1", "page")).links[0].url.split("#")[1];
  const redeem = (token, password = "chosen1") =>
    refusalOf(() => redeemLink(it.runtime, { token, password }, { address: null }));
  return { ...it, issue, redeem };
}

test("a link sets the password once, even when used twice at a time, and is stored and logged nowhere", async () => {
  const { issue, redeem, runtime, logged } = await setUp();
  const token = await issue();
  expect(await describeLink(runtime, token)).toEqual({
    user: "anna",
    minLength: 4,
    needsCode: false,
    hasProvider: false,
  });
  expect(JSON.stringify([await runtime.store.read.passwordLink.findMany(), logged])).not.toContain(token);
  expect(await redeem(token, "no")).toMatchObject({ field: "password" });
  const outcomes = await Promise.all([redeem(token, "chosen1"), redeem(token, "chosen2")]);
  expect(outcomes.map((refusal) => refusal?.code).sort()).toEqual([410, undefined]);
  expect(await runtime.backend.verifyPassword("anna", outcomes[0] ? "chosen2" : "chosen1")).toBeDefined();
  const entries = await runtime.store.read.historyEntry.findMany({
    where: { outcome: "done" },
    orderBy: { id: "asc" },
  });
  expect(entries.slice(1).map(({ actorName, event, origin }) => `${actorName} ${event} ${origin}`)).toEqual([
    "boss linkIssued page",
    "anna change link",
  ]);
});

test.each([
  ["it expires", (it) => (it.time.now += 72 * HOUR)],
  ["another is issued", (it) => it.issue()],
  ["the password changes", (it) => it.sql("ALTER USER anna SET PASSWORD 'other1'")],
  ["its user is a namesake", (it) => it.sql("DROP USER anna; CREATE USER anna 'other1'")],
  ["its issuer is dropped", (it) => it.sql("DROP USER boss")],
  ["its issuer loses the privilege", (it) => it.sql("REVOKE ROLE admins FROM boss")],
  ["its issuer rejoins", (it) => it.sql("REVOKE ROLE admins FROM boss; GRANT ROLE admins TO boss")],
  [
    "the role regains it",
    (it) => it.sql("REVOKE ALL ON root.** FROM ROLE admins; GRANT MANAGE_USER ON root.** TO ROLE admins"),
  ],
  [
    "its issuer's membership ends and is renewed",
    async (it) => {
      await it.run([{ type: "setUntil", user: "boss", role: "admins", until: it.time.now + HOUR }]);
      it.time.now += 2 * HOUR;
      await it.sql("GRANT ROLE admins TO boss");
    },
  ],
])("a link is dead once %s", async (_, event) => {
  const it = await setUp();
  const token = await it.issue();
  await event(it);
  expect(await it.redeem(token)).toMatchObject({ key: "links.refusal.deadLink" });
});

test("no link for root, oneself, the console's account or nobody, and then none for the others in the list", async () => {
  const { issue, runtime, run } = await setUp();
  await run([{ type: "createUser", user: "wiring", password: null }]);
  runtime.ledger.state.consoleAccount = "wiring";
  const codes = [];
  for (const user of ["root", "boss", "wiring", "nobody"])
    codes.push((await refusalOf(() => issue(["anna", user]))).code);
  expect(codes).toEqual([803, 803, 803, 804]);
  expect(await runtime.store.read.passwordLink.count()).toBe(0);
});
