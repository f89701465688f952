import { expect, test } from "vitest";
import { openInstallation, refusalOf } from "@/e2e/support/installation";
import { DAY } from "@/lib/core/model/time";
import { authenticate } from "@/lib/runtime/caller";
import { signIn } from "../account/sign-in";
import { execute } from "../changes/execute";
import { preview } from "../changes/preview";
import { undoProposal } from "../history/undo";
import { describeLink, issueLinks } from "../links/links";
import { restorationProposal, suspensionProposal } from "./suspension";

const client = { address: null };
const mark = (name, value) => ({ type: "setAttribute", holder: { kind: "user", name }, name: "suspended", value });

async function withLeaver() {
  const installation = await openInstallation();
  const { sql, run, as, time, runtime } = installation;
  await sql(`
    CREATE USER anna 'passwd1'; CREATE USER boris 'passwd1'; CREATE ROLE team; CREATE ROLE crew
    GRANT READ_DATA ON root.a.** TO ROLE team; GRANT WRITE_DATA ON root.b.** TO USER anna WITH GRANT OPTION`);
  await run([
    { type: "addMember", user: "anna", role: "team", until: time.now + DAY },
    ...["team", "crew"].map((role) => ({ type: "setOwner", user: "anna", role, owner: true })),
    { type: "setOwner", user: "boris", role: "crew", owner: true },
  ]);
  return {
    ...installation,
    suspend: async (users = ["anna"], by = "root") => execute(await as(by), suspensionProposal(users, "page")),
    held: async () => [
      await sql("LIST PRIVILEGES OF USER anna"),
      runtime.ledger.state.ownedBy((await as("anna")).user).length,
    ],
  };
}

test("a suspension takes everything in one entry, and warns of the role that has no other owner", async () => {
  const { as, runtime, held, env } = await withLeaver();
  const credentials = { user: "anna", password: "passwd1" };
  const token = await signIn(runtime, credentials, client, "api");
  const { links } = await issueLinks(await as("root"), ["anna"], "", "api");
  const { notes, fingerprint } = await preview(await as("root"), suspensionProposal(["anna"], "page"));
  expect(notes).toEqual([{ key: "people.ownerless", values: { count: 1, roles: "team" } }]);

  await execute(await as("root"), { ...suspensionProposal(["anna"], "page"), expected: fingerprint });
  expect(await held()).toEqual([[], 0]);
  expect((await refusalOf(() => authenticate(runtime, token, client))).code).toBe(802);
  expect((await refusalOf(() => signIn(runtime, credentials, client, "api"))).code).toBe(801);
  expect((await refusalOf(() => describeLink(runtime, links[0].url.split("#")[1]))).code).toBe(410);
  const other = await openInstallation(env);
  expect((await other.as("anna")).user.attributes).toEqual({ suspended: "true" });
});

test("a suspended user can be given nothing", async () => {
  const { suspend, sql, run, as } = await withLeaver();
  await suspend();
  for (const give of [
    () => sql("GRANT ROLE team TO anna"),
    () => sql("GRANT READ ON root.** TO USER anna"),
    () => sql("ALTER USER anna SET PASSWORD 'passwd2'"),
    () => run([{ type: "setOwner", user: "anna", role: "team", owner: true }]),
    async () => issueLinks(await as("root"), ["anna"], "", "api"),
  ]) {
    expect((await refusalOf(give))?.key).toBe("people.refusal.suspended");
  }
});

test("it takes the right of each of its changes, and does nothing without one", async () => {
  const { suspend, sql, held } = await withLeaver();
  const before = await held();
  await sql("GRANT MANAGE_USER, MANAGE_ROLE ON root.** TO USER boris");
  expect((await refusalOf(() => suspend(["anna"], "boris"))).code).toBe(817);
  expect((await refusalOf(() => suspend(["boris"], "boris"))).key).toBe("people.refusal.suspendSelf");
  expect((await refusalOf(() => suspend(["root"]))).key).toBe("people.refusal.adminUnsuspendable");
  expect(await held()).toEqual(before);
});

test("the mark cannot be set without the rest", async () => {
  const { run } = await withLeaver();
  const withPassword = { type: "createUser", user: "carol", password: "passwd1" };
  for (const commands of [[mark("anna", "true")], [withPassword, mark("carol", "true")]]) {
    expect((await refusalOf(() => run(commands))).key).toBe("people.refusal.markAlone");
  }
});

test("undoing it gives back all but the password", async () => {
  const { suspend, held, as, runtime } = await withLeaver();
  const before = await held();
  const { entryId } = await suspend();
  await execute(await as("root"), await undoProposal(await as("root"), { entry: entryId, rest: false }));
  expect(await held()).toEqual(before);
  expect((await as("anna")).user.attributes).toEqual({});
  expect((await refusalOf(() => signIn(runtime, { user: "anna", password: "passwd1" }, client, "api"))).code).toBe(801);
});

test("one of many is restored alone, without what has gone since", async () => {
  const { suspend, held, as, sql } = await withLeaver();
  await suspend(["anna", "boris"]);
  await suspend();
  await sql("DROP ROLE team; CREATE ROLE team");
  await execute(await as("root"), await restorationProposal(await as("root"), "anna", "page"));
  expect(await held()).toEqual([[["", "root.b.**", "WRITE_DATA", true]], 1]);
  expect([(await as("anna")).user.attributes, (await as("boris")).user.attributes]).toEqual([
    {},
    { suspended: "true" },
  ]);
});
