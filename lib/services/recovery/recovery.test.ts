import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import path from "node:path";
import { gunzipSync, gzipSync } from "node:zlib";
import { expect, inject, test, vi } from "vitest";
import { dump, locationIn, runSql } from "@/e2e/support/dump";
import { openInstallation, refusalOf, scratchDir } from "@/e2e/support/installation";
import { emptyPlace, LATER, laterRelease } from "@/e2e/support/place";
import { restoreBackup } from "@/lib/store/backup";
import { withConnection } from "@/lib/store/migrate";
import { readSettings } from "@/lib/runtime/settings";
import { authenticate } from "@/lib/runtime/caller";
import { issueToken } from "../account/admit";
import { signIn } from "../account/sign-in";
import { issueServiceToken, revokeServiceToken, serviceTokens } from "../tokens/tokens";
import { backUp, resetRootPassword, restore } from "./recovery";

const client = { address: "192.0.2.1" };
const provider = inject("database") ?? "sqlite";

async function backedUp(env = {}) {
  const source = await openInstallation(env);
  await source.sql(`
    CREATE USER \`__proto__\` 'passwd1'; CREATE ROLE crew;
    GRANT READ_DATA ON root.电厂.\`a'"\\b\`.** TO ROLE crew WITH GRANT OPTION;
    GRANT READ ON ${Array.from({ length: 300 }, (_, i) => `root.ln.d${i}`)} TO ROLE crew`);
  await source.run([{ type: "addMember", role: "crew", user: "__proto__", until: source.time.now + 86_400_123 }]);
  const file = path.join(scratchDir(), "backup.gz");
  await backUp(source.runtime.settings, file);
  return { ...source, file };
}

function altered(file, alter) {
  const copy = path.join(scratchDir(), "altered.gz");
  writeFileSync(copy, gzipSync(alter(gunzipSync(readFileSync(file)).toString())));
  return copy;
}

const MOVES =
  provider === "sqlite"
    ? [["sqlite", "sqlite"]]
    : [
        ["sqlite", "postgresql"],
        ["postgresql", "sqlite"],
        ["postgresql", "postgresql"],
      ];

test.each(MOVES)("a backup of %s is whole on %s, in any time zone, and history goes on", async (from, to) => {
  vi.stubEnv("TZ", "Asia/Shanghai");
  const { env, file } = await backedUp(await emptyPlace(from));
  expect(statSync(file).mode & 0o777).toBe(0o600);
  const target = await emptyPlace(to);
  await restore(readSettings(target), file);
  vi.unstubAllEnvs();

  const [before, after] = [await dump(env), await dump(target)];
  const restores = after.HistoryEntry.filter(({ event }) => event === "restore");
  expect(restores).toMatchObject([{ id: before.HistoryEntry.length + 1, origin: "command", outcome: "done" }]);
  expect({
    ...after,
    HistoryEntry: after.HistoryEntry.filter(({ id }) => id !== restores[0].id),
    HistoryTopic: after.HistoryTopic.filter(({ entryId }) => entryId !== restores[0].id),
  }).toEqual({
    ...before,
    HistoryHead: [{ id: 1, entryId: restores[0].id, hash: restores[0].hash }],
    Installation: [{ ...before.Installation[0], epoch: expect.not.stringMatching(before.Installation[0].epoch) }],
  });

  const { runtime, sql, allowed, time } = await openInstallation(target);
  const until = new Date(time.now + 86_400_123);
  expect(await runtime.store.read.membership.count({ where: { until } })).toBe(1);
  await signIn(runtime, { user: "__proto__", password: "passwd1" }, client, "api");
  expect(await allowed("__proto__", "READ_DATA", "root.ln.d299")).toBe(true);
  await sql("DROP ROLE crew");
  expect((await dump(target)).Grant, "the foreign keys are back").toEqual([]);
});

test("a restore under a running instance ends its sign-ins and links, and keeps services' tokens", async () => {
  const { runtime, as, sql, env, time } = await openInstallation();
  const person = await signIn(runtime, { user: "root", password: "root" }, client, "api");
  const root = await as("root");
  const service = await runtime.store.write(async (tx) => {
    await tx.passwordLink.create({ data: { userId: 0, issuerId: 0, tokenHash: "x", expiresAt: new Date(time.now) } });
    await tx.serverIntent.create({ data: { id: 1, contents: "{}" } });
    return issueToken(tx, root, { service: "gateway" });
  });
  await sql("CREATE ROLE kept");
  const file = path.join(scratchDir(), "backup.gz");
  await backUp(runtime.settings, file);
  await sql("DROP ROLE kept; CREATE ROLE later");
  const replaced = await dump(env);

  await expect(restore(runtime.settings, file)).rejects.toThrow("add --replace");
  expect(await dump(env)).toEqual(replaced);
  const { copy } = await restore(runtime.settings, file, { replace: true });
  expect(copy && readFileSync(copy).includes("later")).toBe(provider === "sqlite" ? true : undefined);
  expect([...(await authenticate(runtime, service, client, "check")).state.roles.keys()]).toEqual(["kept"]);
  expect(await refusalOf(() => authenticate(runtime, person, client))).toMatchObject({ code: 802 });
  expect(await dump(env)).toMatchObject({ PasswordLink: [], ServerIntent: [] });
  expect(await sql("CREATE ROLE next; LIST ROLE")).toEqual([["kept"], ["next"]]);
});

test("a restore keeps the revocations that it knows of, and lists the tokens that it brings back", async () => {
  const { runtime, as, sql, time } = await openInstallation();
  await sql("CREATE USER anna 'passwd1'; GRANT MANAGE_USER ON root.** TO USER anna");
  const tokens = [];
  for (const [service, issuer] of Object.entries({ kept: "root", leaked: "root", orphan: "anna" })) {
    time.now += 1;
    tokens.push((await issueServiceToken(await as(issuer), service, "api")).token);
  }
  const file = path.join(scratchDir(), "backup.gz");
  await backUp(runtime.settings, file);
  const { id } = (await serviceTokens(await as("root"))).find(({ service }) => service === "leaked");
  await revokeServiceToken(await as("root"), id, "api");
  await sql("DROP USER anna");

  const [kept, leaked] = ["kept", "leaked"].map((service) => ({ service, issuer: "root" }));
  const orphan = { service: "orphan", issuer: "anna" };
  for (const round of ["first", "second"]) {
    const done = await restore(runtime.settings, file, { replace: true });
    expect(done.tokens, round).toEqual({ restored: [kept], ended: [leaked, orphan] });
    const refusals = await Promise.all(
      tokens.map((each) => refusalOf(() => authenticate(runtime, each, client, "check"))),
    );
    expect(refusals.map((refusal) => refusal?.code)).toEqual([undefined, 802, 802]);
  }

  const other = await openInstallation();
  await other.sql("CREATE ROLE unrelated");
  for (const settings of [other.runtime.settings, readSettings(await emptyPlace())]) {
    const done = await restore(settings, file, { replace: true });
    expect(done.tokens).toEqual({ restored: [kept, leaked, orphan], ended: [] });
  }
});

test("an installation that was only started is restored into, and other programs' tables are left alone", async () => {
  const { file } = await backedUp();
  const { runtime, env, sql } = await openInstallation();
  await runSql(env, `CREATE TABLE "Invoice" ("total" INTEGER); INSERT INTO "Invoice" VALUES (7)`);
  await restore(runtime.settings, file);
  expect(await sql("LIST ROLE")).toEqual([["crew"]]);
  expect(await withConnection(locationIn(env), (each) => each.list(`SELECT * FROM "Invoice"`))).toEqual([7]);
  await backUp(runtime.settings, `${file}.2`);
  expect(gunzipSync(readFileSync(`${file}.2`)).toString()).not.toContain("Invoice");
});

test("a later release restores this one's backup by migrating it", async () => {
  const { file, env } = await backedUp();
  const later = laterRelease(`ALTER TABLE "Role" ADD "note" TEXT; UPDATE "Role" SET "note" = upper("name")`);
  const target = await emptyPlace();
  await restoreBackup(locationIn(target, later), file, false, 0);
  expect(await dump(target, later)).toMatchObject({ Role: [{ note: "CREW" }], Grant: (await dump(env)).Grant });
  await expect(restore(readSettings(target), file, { replace: true })).rejects.toThrow("database comes from a newer");
  await expect(backUp(readSettings(target), `${file}.2`)).rejects.toThrow("database comes from a newer");
});

test("a newer or damaged backup is refused, and nothing changes", async () => {
  const { file, runtime, env } = await backedUp();
  const bytes = readFileSync(file);
  const raw = (contents) => {
    const copy = path.join(scratchDir(), "raw");
    writeFileSync(copy, contents);
    return copy;
  };
  const flipped = (at) => raw(bytes.map((byte, i) => (i === at ? byte ^ 1 : byte)));
  const unreadable = [
    [altered(file, (text) => text.replace('"version":1', '"version":2')), "newer release"],
    [altered(file, (text) => text.replace('"migrations":[', `"migrations":["${LATER}",`)), "newer release"],
    [altered(file, (text) => text.replace(/\{"total".*\n/, "")), "is damaged"],
    [altered(file, (text) => text.replace(/\{"table":"Grant".*\n/, "")), "is damaged"],
    [altered(file, () => "{}\n"), "is damaged"],
    [raw(bytes.subarray(0, -4)), "is damaged"],
    [flipped(bytes.length >> 1), "is damaged"],
    [flipped(bytes.length - 6), "is damaged"],
    [raw(""), "is damaged"],
    [raw("CREATE ROLE crew"), "is damaged"],
    [`${file}.missing`, "Cannot read"],
  ];
  const inconsistent = [
    [altered(file, (text) => text.replace('[[2,"crew"', '[[9,"crew"')), "foreign key"],
    [altered(file, (text) => text.replace('"table":"Role"', '"table":"Migration"')), "unknown table"],
  ];
  const [before, empty] = [await dump(env), await emptyPlace()];
  for (const [bad, message] of unreadable) await expect(restore(readSettings(empty), bad)).rejects.toThrow(message);
  expect(existsSync(empty.GRANTREE_DATA_DIR)).toBe(false);
  for (const [bad, message] of [...unreadable, ...inconsistent]) {
    await expect(restore(runtime.settings, bad, { replace: true })).rejects.toThrow(message);
  }
  expect(await dump(env)).toEqual(before);
});

test("a backup overwrites no file, and needs an installation", async () => {
  const { file, runtime } = await backedUp();
  await expect(backUp(runtime.settings, file)).rejects.toThrow("exists already");
  await expect(backUp(runtime.settings, path.join(file, "below"))).rejects.toThrow("Cannot write");
  await expect(backUp(readSettings(await emptyPlace()), `${file}.2`)).rejects.toThrow("no installation");
  expect(readdirSync(path.dirname(file))).toEqual(["backup.gz"]);
});

test("resetting root's password ends its sign-ins, lifts the wait, and is in history", async () => {
  const { runtime, env } = await openInstallation({ GRANTREE_PASSWORD_MIN_LENGTH: "8" });
  const attempt = (password) => signIn(runtime, { user: "root", password }, client, "api");
  const token = await attempt("root");
  for (let i = 0; i < 10; i++) await refusalOf(() => attempt("forgotten"));
  expect(await refusalOf(() => resetRootPassword(runtime, "short"))).toMatchObject({ code: 303 });
  await resetRootPassword(runtime, "Found-again-1");

  expect(await refusalOf(() => authenticate(runtime, token, client))).toMatchObject({ code: 802 });
  expect(await refusalOf(() => attempt("root"))).toMatchObject({ code: 801 });
  expect(await refusalOf(() => attempt("Found-again-1"))).toBeUndefined();
  const tables = await dump(env);
  const { entryId } = tables.HistoryItem.find(({ kind, userName }) => kind === "password" && userName === "root");
  expect(tables.HistoryEntry.find(({ id }) => id === entryId)).toMatchObject({ origin: "command", outcome: "done" });
  expect(JSON.stringify(tables)).not.toMatch(/Found-again|short/);
});
