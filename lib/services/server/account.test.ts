import { expect, test } from "vitest";
import { refusalOf } from "@/e2e/support/installation";
import { expectMirrored } from "@/e2e/support/iotdb/listings";
import { openConnected, openUncompared, withOwnAccount } from "@/e2e/support/iotdb/live";
import { DIALECTS } from "@/e2e/support/iotdb/script-words";
import { scriptedIotdb } from "@/e2e/support/iotdb/scripted";
import { say } from "@/lib/i18n/messages";
import { preview } from "../changes/preview";
import { describeServer } from "./status";

test.each(DIALECTS)("on %s, guesses at the console's own account never reach the server", async (dialect) => {
  const iotdb = await scriptedIotdb({ dialect });
  const [own, asRoot] = [await withOwnAccount(iotdb), await openConnected(iotdb)];
  iotdb.entered.length = 0;
  expect(await own.runtime.backend.verifyPassword("grantree", "guess")).toBeUndefined();
  expect(await own.runtime.backend.verifyPassword("grantree", "Secret-1")).toBeUndefined();
  expect(await asRoot.runtime.backend.verifyPassword("root", "guess")).toBeUndefined();
  expect(iotdb.entered).toEqual([]);
  expect(await asRoot.runtime.backend.verifyPassword("root", "root")).toMatchObject({ admin: true });
});

test("when the console's account is renamed outside, every error names the setting, which mends it", async () => {
  const iotdb = await scriptedIotdb();
  const { sql, compare, as, env } = await withOwnAccount(iotdb);
  await iotdb.sql("ALTER USER grantree RENAME TO console");
  const refusals = [await refusalOf(() => sql("CREATE ROLE crew")), await refusalOf(compare)];
  iotdb.hangUp();
  refusals.push(await refusalOf(compare), await refusalOf(() => openUncompared(iotdb, env)));
  refusals.push((await describeServer(await as("root"))).problem);
  for (const refusal of refusals)
    expect(say(refusal)).toMatch(/grantree\. It may have been renamed.*GRANTREE_IOTDB_USER/);

  const mended = await openConnected(iotdb, { ...env, GRANTREE_IOTDB_USER: "console" });
  await mended.sql("CREATE ROLE crew");
  expect(await expectMirrored(mended, iotdb)).toContain("USER console");
});

test("a user who is created here and renamed there before any comparison keeps their end time", async () => {
  const iotdb = await scriptedIotdb();
  const { run, compare, runtime, time } = await openConnected(iotdb);
  const until = time.now + 1000;
  await run([
    { type: "createRole", role: "crew" },
    { type: "createUser", user: "anna", password: "passwd1" },
    { type: "addMember", role: "crew", user: "anna", until },
  ]);
  await iotdb.sql("ALTER USER anna RENAME TO hanna");
  expect(await compare()).toBe(1);
  expect(runtime.ledger.state.requireRole("crew").members.get("hanna").until).toBe(until);
});

test("a user is renamed on the server and stays who they were, but the administrator has to do that there", async () => {
  const iotdb = await scriptedIotdb();
  await iotdb.sql("CREATE USER anna 'passwd1'");
  const it = await withOwnAccount(iotdb);
  const { id } = it.runtime.ledger.state.requireUser("anna");
  await iotdb.sql("CREATE USER bert 'passwd1'");
  expect((await refusalOf(() => it.sql("ALTER USER anna RENAME TO bert"))).code).toBe(805);
  await it.sql("ALTER USER anna RENAME TO hanna");
  expect(await iotdb.admits("hanna")).toBe(true);
  await iotdb.sql("ALTER USER hanna RENAME TO johanna");
  expect(await it.compare()).toBe(1);
  expect(it.runtime.ledger.state.requireUser("johanna").id).toBe(id);
  expect((await refusalOf(() => it.sql("ALTER USER root RENAME TO boss1"))).key).toMatch(/adminRenamesItself/);
  await expectMirrored(it, iotdb);

  const commands = ["anna", "carl"].map((user) => ({ type: "createUser", user, password: null }));
  const { notes } = await preview(await it.as("root"), { commands, origin: "page" });
  expect(notes.map((each) => say(each))).toEqual([expect.stringMatching(/^An earlier user was called anna/)]);
});
