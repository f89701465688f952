import path from "node:path";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { enrol } from "@/e2e/support/authenticator";
import { openInstallation, refusalOf, scratchDir } from "@/e2e/support/installation";
import { openConnected } from "@/e2e/support/iotdb/live";
import { scriptedIotdb } from "@/e2e/support/iotdb/scripted";
import { emptyPlace } from "@/e2e/support/place";
import { startProvider } from "@/e2e/support/provider";
import { authenticate } from "@/lib/runtime/caller";
import { readSettings } from "@/lib/runtime/settings";
import { signOut } from "../account/sessions";
import { enterByCode, signIn } from "../account/sign-in";
import { execute } from "../changes/execute";
import { describeLink, issueLinks } from "../links/links";
import { suspensionProposal } from "../people/suspension";
import { backUp, restore } from "../recovery/recovery";
import { depart } from "./flow";
import { beginLinking, beginLinkingByLink, returnFromProvider, unlinkIdentity } from "./sso";

const [site, client, MINUTE] = ["http://127.0.0.1:3000", { address: "192.0.2.1" }, 60_000];

let provider;
beforeAll(async () => void (provider = await startProvider()));
afterAll(() => provider.stop());

const endOf = async (work) => (await refusalOf(work))?.key.split(".").at(-1) ?? "done";

async function open(settings = {}) {
  const given = { GRANTREE_SECRET_KEY: "a key for these tests", ...provider.settings, ...settings };
  const installation = await openInstallation(given, { now: Date.now() });
  const { runtime } = installation;
  const callerOf = (token) => authenticate(runtime, token, client);
  const back = (secret, query) => returnFromProvider({ runtime, client }, { site, secret, query });
  const through = async ({ url, secret }, who, more = {}) =>
    back(secret, await provider.signInAt(url, { who, ...more }));
  const byPassword = async (user, password = "passwd1") =>
    callerOf(await signIn(runtime, { user, password }, client, "api"));
  return {
    ...installation,
    callerOf,
    back,
    through,
    byPassword,
    enter: async (who, more?) => through(await depart(runtime, site, false), who, more),
    link: async (user, who) => through(await beginLinking(await byPassword(user), site), who),
    linkFor: async (user) =>
      (await issueLinks(await installation.as("root"), [user], "", "api")).links[0].url.split("#")[1],
  };
}

/** anna is `id-1` at the provider. */
async function withAnna() {
  const opened = await open();
  await opened.sql("CREATE USER anna 'passwd1'; CREATE USER boris 'passwd1'");
  await opened.link("anna", "id-1");
  return opened;
}

test("only a linked identity signs in, never a matching name, and nobody links one that is taken or links root", async () => {
  const { enter, callerOf, link, byPassword } = await withAnna();
  expect((await callerOf((await enter("id-1")).token)).user.name).toBe("anna");
  for (const name of ["anna", "boris", "root"]) expect(await endOf(() => enter(name))).toBe("notLinked");
  expect(await endOf(() => link("boris", "id-1"))).toBe("taken");
  expect(await endOf(async () => beginLinking(await byPassword("root", "root"), site))).toBe("unlinkable");
});

test("the console's own account links none, and the same subject at another issuer is someone else", async () => {
  const { runtime, link, env } = await withAnna();
  runtime.ledger.state.consoleAccount = "boris";
  expect(await endOf(() => link("boris", "id-2"))).toBe("unlinkable");
  const other = await startProvider();
  onTestFinished(other.stop);
  const moved = await open({ ...env, ...other.settings });
  const { url, secret } = await depart(moved.runtime, site, false);
  expect(await endOf(async () => moved.back(secret, await other.signInAt(url, { who: "id-1" })))).toBe("notLinked");
});

test("a proof is for one use, one browser and ten minutes", async () => {
  const { runtime, back, time, byPassword, enter, through } = await withAnna();
  const visit = async (departure) => [departure.secret, await provider.signInAt(departure.url, { who: "id-1" })];
  const [secret, query] = await visit(await depart(runtime, site, false));
  const others = [(await depart(runtime, site, false)).secret, ""];
  expect(await Promise.all(others.map((other) => endOf(() => back(other, query))))).toEqual(["notVouched", "lapsed"]);
  expect([await endOf(() => back(secret, query)), await endOf(() => back(secret, query))]).toEqual([
    "done",
    "notVouched",
  ]);

  const boris = await byPassword("boris");
  const [used, orphan] = [await beginLinking(boris, site), await beginLinking(boris, site)];
  await through(used, "id-2");
  expect(await endOf(() => through(used, "id-3")), "the same departure, for another identity").toBe("notLinked");
  await signOut(boris, "page");
  expect(await endOf(() => through(orphan, "id-3"))).toBe("lapsed");
  expect(await endOf(() => enter("id-3"))).toBe("notLinked");

  const late = await visit(await depart(runtime, site, false));
  time.now += 10 * MINUTE;
  expect(await endOf(() => back(...late))).toBe("lapsed");
});

test("an ID token whose signature does not fit is refused, and not logged", async () => {
  const { enter, logged } = await withAnna();
  onTestFinished(() => void (provider.tampering.idToken = (token) => token));
  provider.tampering.idToken = (token) => {
    const [header, claims, signature] = token.split(".");
    const forged = { ...JSON.parse(Buffer.from(claims, "base64url")), sub: "id-1" };
    return [header, Buffer.from(JSON.stringify(forged)).toString("base64url"), signature].join(".");
  };
  expect(await endOf(() => enter("id-9"))).toBe("notVouched");
  expect(logged.join()).toContain("signature");
  expect(logged.join()).not.toContain("eyJ");
});

test("a password link links an identity and signs in, once, and asks for the code of someone who has a factor", async () => {
  const opened = await withAnna();
  const { runtime, run, linkFor, through, callerOf } = opened;
  await run([{ type: "createUser", user: "lead", password: null }]);
  const token = await linkFor("lead");
  const begin = (given) => beginLinkingByLink(runtime, given, client, site);
  const [first, second] = [await begin({ token }), await begin({ token })];
  expect((await callerOf((await through(first, "id-2")).token)).user.name).toBe("lead");
  expect(await endOf(() => through(second, "id-3"))).toBe("deadLink");
  expect(await endOf(() => describeLink(runtime, token))).toBe("deadLink");

  const boris = await enrol(opened, "boris");
  const his = await linkFor("boris");
  expect(await endOf(() => begin({ token: his }))).toBe("codeNeeded");
  const departure = await begin({ token: his, code: boris.next() });
  expect(await endOf(() => enterByCode({ runtime, client }, departure.secret, boris.next()))).toBe("pendingLapsed");
  expect((await callerOf((await through(departure, "id-4")).token)).session.factor).toBe("app");
});

test("someone suspended or dropped does not get in, nor does an identity pass to a namesake", async () => {
  const { enter, link, as, sql } = await withAnna();
  await link("boris", "id-2");
  await execute(await as("root"), suspensionProposal(["anna"], "api"));
  await sql("DROP USER boris; CREATE USER boris 'passwd1'");
  expect([await endOf(() => enter("id-1")), await endOf(() => enter("id-2"))]).toEqual(["notLinked", "notLinked"]);
});

test("the console's factor is still asked for, unless the provider's is trusted, at the level that is set", async () => {
  const opened = await withAnna();
  const { runtime, enter, env, link } = opened;
  await link("boris", "id-2");
  const anna = await enrol(opened, "anna");
  const { pending } = await enter("id-1");
  expect(await enterByCode({ runtime, client }, pending, anna.next())).toHaveProperty("token");

  const required = { ...env, GRANTREE_SECOND_FACTOR: "everyone" };
  const trusting = await open({ ...required, GRANTREE_OIDC_TRUST_FACTOR: "true" });
  expect(await trusting.enter("id-1")).toHaveProperty("token");
  const { token } = await trusting.enter("id-2");
  expect(await endOf(() => trusting.callerOf(token))).toBe("done");
  expect(await endOf(() => trusting.byPassword("boris"))).toBe("factorRequired");
  expect(await endOf(async () => (await open(required)).callerOf(token))).toBe("factorRequired");

  const choosy = await open({ ...trusting.env, GRANTREE_OIDC_ACR: "gold" });
  expect(await choosy.enter("id-1")).toHaveProperty("pending");
  expect(await choosy.enter("id-1", { acr: "gold" })).toHaveProperty("token");
});

test("changing an identity takes a recent sign-in, which is dated by the provider", async () => {
  const { enter, callerOf, time, byPassword } = await withAnna();
  time.now += 20 * MINUTE;
  const { token } = await enter("id-1");
  const wavedThrough = await callerOf(token);
  expect(await endOf(() => unlinkIdentity(wavedThrough, "anna", "page"))).toBe("confirmFirst");
  expect(await endOf(() => beginLinking(wavedThrough, site))).toBe("confirmFirst");
  await unlinkIdentity(await byPassword("anna"), "anna", "page");
  expect([await endOf(() => callerOf(token)), await endOf(() => enter("id-1"))]).toEqual(["notSignedIn", "notLinked"]);
});

test("an identity comes through a backup, and a half-finished linking does not", async () => {
  const { env, byPassword } = await withAnna();
  const begun = await beginLinking(await byPassword("boris"), site);
  const [file, place] = [path.join(scratchDir(), "backup.gz"), await emptyPlace()];
  await backUp(readSettings(env), file);
  await restore(readSettings(place), file);
  const { enter, through } = await open(place);
  expect([await endOf(() => enter("id-1")), await endOf(() => through(begun, "id-2"))]).toEqual(["done", "notLinked"]);
});

test("connected, someone who has just been dropped on the server itself does not get in", async () => {
  const iotdb = await scriptedIotdb();
  await iotdb.sql("CREATE USER anna 'passwd1'");
  const { link, enter } = await open((await openConnected(iotdb)).env);
  await link("anna", "id-1");
  expect(await endOf(() => enter("id-1"))).toBe("done");
  await iotdb.sql("DROP USER anna");
  expect(await endOf(() => enter("id-1"))).toBe("notLinked");
});

test("while the provider is down, the console starts and passwords work", async () => {
  const gone = await startProvider();
  gone.stop();
  const { enter, byPassword } = await open(gone.settings);
  expect([await endOf(() => enter("id-1")), await endOf(() => byPassword("root", "root"))]).toEqual([
    "providerDown",
    "done",
  ]);
});
