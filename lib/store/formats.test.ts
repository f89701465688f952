import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { gunzipSync } from "node:zlib";
import { describe, expect, inject, test } from "vitest";
import { FORMATS, holdingsOf, NOW } from "@/e2e/support/holdings";
import { dump } from "@/e2e/support/dump";
import { openInstallation, scratchDir } from "@/e2e/support/installation";
import { emptyPlace } from "@/e2e/support/place";
import { describeLink } from "@/lib/services/links/links";
import { restore } from "@/lib/services/recovery/recovery";
import { MIGRATIONS_DIR } from "@/lib/runtime/package-dir";
import { readSettings } from "@/lib/runtime/settings";
import { authenticate } from "@/lib/runtime/caller";
import { signIn } from "@/lib/services/account/sign-in";
import { readMigrations } from "./migrate";
import { sqliteFileIn } from "./sqlite";

const client = { address: null };

test("this format has its fixture (`npm run fixture` makes it)", () => {
  expect(readdirSync(FORMATS)).toContain(readMigrations(MIGRATIONS_DIR, "sqlite").at(-1).name);
});

describe.each(readdirSync(FORMATS))("the format %s", (format) => {
  const file = (name) => path.join(FORMATS, format, name);
  const { tokens, rows, holdings } = JSON.parse(readFileSync(file("expected.jsonl"), "utf8"));

  async function expectWhole(env) {
    const { runtime, sql, allowed, time } = await openInstallation(env, { now: NOW });
    expect(await holdingsOf(runtime)).toMatchObject(holdings);
    expect((await authenticate(runtime, tokens.service, client, "check")).session.service).toBe("gateway");
    await signIn(runtime, { user: "__proto__", password: "passwd1" }, client, "api");
    await sql("CREATE ROLE added; GRANT ROLE added TO anna");
    const mayRead = () => allowed("__proto__", "READ_DATA", "root.ln.a");
    expect(await mayRead()).toBe(true);
    time.now += 30 * 86_400_000;
    expect(await mayRead(), "its end time still binds").toBe(false);
  }

  test.runIf(inject("database") === undefined)("its database opens whole", async () => {
    const env = { GRANTREE_DATA_DIR: scratchDir() };
    writeFileSync(sqliteFileIn(env.GRANTREE_DATA_DIR), gunzipSync(readFileSync(file("grantree.db.gz"))));
    const { runtime } = await openInstallation(env, { now: NOW });
    const counts = Object.entries(await dump(env)).map(([table, all]) => [table, all.length]);
    expect(Object.fromEntries(counts)).toMatchObject(rows);
    expect((await authenticate(runtime, tokens.signIn, client)).user.name).toBe("anna");
    expect((await describeLink(runtime, tokens.link)).user).toBe("boris");
    await expectWhole(env);
  });

  test("its backup is restored whole", async () => {
    const env = await emptyPlace();
    await restore(readSettings(env), file("backup.gz"));
    await expectWhole(env);
  });
});
