import { once } from "node:events";
import { readdirSync, statSync } from "node:fs";
import { createServer } from "node:http";
import path from "node:path";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { LIMITS } from "@/lib/core/model/limits";
import { startServer, type Server } from "../support/server";
import { postSignInForm, rawRequest } from "../support/processes";

const METRICS_TOKEN = "a-token-for-metrics";
const ROOT = { user: "root", password: "First-Secret-1" };
let server: Server;
let cookie: string;

beforeAll(async () => {
  server = await startServer({
    GRANTREE_ROOT_PASSWORD: ROOT.password,
    GRANTREE_METRICS_TOKEN: METRICS_TOKEN,
    GRANTREE_TRUSTED_PROXIES: "127.0.0.2",
    GRANTREE_LOG_LEVEL: "debug",
  });
  cookie = `grantree=${await server.token("root")}`;
});
afterAll(() => server.stop());

const get = (href, headers = {}) => fetch(server.url + href, { headers, redirect: "manual" });

test("pages have a policy with a new nonce on every script, and are neither framed nor cached", async () => {
  const nonces = new Set();
  const hrefs = ["/sign-in", "/users", "/users", "/users/root", "/nowhere"];
  for (const href of hrefs) {
    const reply = await get(href, href === "/sign-in" ? {} : { cookie });
    const policy = reply.headers.get("content-security-policy");
    const [, nonce] = /script-src 'nonce-([^']+)' 'strict-dynamic';/.exec(policy);
    nonces.add(nonce);
    const scripts = (await reply.text()).match(/<script[^>]*>/g);
    expect(scripts.filter((tag) => !tag.includes(`nonce="${nonce}"`))).toEqual([]);
    expect(policy).toMatch(/^default-src 'self';.*frame-ancestors 'none'/);
    expect(Object.fromEntries(reply.headers)).toMatchObject({
      "cache-control": expect.stringContaining("no-store"),
      "x-frame-options": "DENY",
      "x-content-type-options": "nosniff",
      "referrer-policy": "same-origin",
    });
  }
  expect(nonces.size).toBe(hrefs.length);
  for (const href of ["/api/v1/health", "/api/v1/openapi.json", "/api/views/viewer"]) {
    expect((await get(href, { cookie })).headers.get("cache-control")).toBe("no-store");
  }
  const { headers } = await get("/api/v1/health");
  expect(headers.get("content-security-policy")).toBe("default-src 'none'; frame-ancestors 'none'");
});

test("every page of the console sends a stranger to sign in, and shows nothing", async () => {
  await server.sql("CREATE USER hidden_user 'passwd1'");
  const pages = readdirSync("app/(console)", { recursive: true }).filter((file) => file.endsWith("page.tsx"));
  expect(pages.length).toBeGreaterThan(5);
  for (const href of pages.map((file) => `/${path.dirname(file).replace(/\[\w+\]/g, "1")}`)) {
    const reply = await get(href);
    expect([reply.status, reply.headers.get("location")]).toEqual([307, `/sign-in?next=${encodeURIComponent(href)}`]);
    expect(
      (await reply.text()) + (await (await fetch(server.url + href, { headers: { rsc: "1" } })).text()),
    ).not.toContain("hidden_user");
  }
});

test("an address that cannot be decoded is not found", async () => {
  for (const href of ["/users/%E0%A4%A", "/roles/%", "/api/views/%FF"]) expect((await get(href)).status).toBe(404);
});

test("nothing changes by GET or from another origin", async () => {
  const sql = "CREATE ROLE forged";
  expect((await get(`/api/v1/statements?${new URLSearchParams({ sql })}`, { cookie })).status).toBe(405);
  const post = (headers) =>
    rawRequest(
      `${server.url}/api/v1/statements`,
      { method: "POST", headers: { cookie, ...headers } },
      JSON.stringify({ sql }),
    );
  const foreign = [
    { origin: "http://other.invalid" },
    { origin: "null" },
    { origin: "http://127.0.0.1:1" },
    { "sec-fetch-site": "same-site" },
    {
      origin: "http://other.invalid",
      "x-forwarded-host": "other.invalid",
      "x-grantree-origin": "http://other.invalid",
    },
  ];
  for (const headers of foreign) expect((await post(headers)).status).toBe(403);
  expect((await postSignInForm(server.url, ROOT, foreign[0])).status).toBe(403);
  expect(await server.sql("LIST ROLE")).not.toContainEqual(["forged"]);
  expect((await post({ origin: server.url })).status).toBe(200);
});

test("signing in leads only to the console's own pages", async () => {
  const others = [
    "//other.invalid",
    "/\\other.invalid",
    "/\t/other.invalid",
    "/.//other.invalid",
    "https://other.invalid",
  ];
  for (const next of ["/roles?q=a", ...others]) {
    const { headers } = await postSignInForm(server.url, { ...ROOT, next });
    expect(headers.get("location")).toBe(others.includes(next) ? "/users" : next);
    expect(headers.getSetCookie()).toEqual([
      expect.stringMatching(/^grantree-\d+=[\w-]{43}; Path=\/; HttpOnly; SameSite=lax$/),
      expect.stringMatching(/^grantree-browser-\d+=[\w-]{43}; .*HttpOnly; SameSite=lax$/),
    ]);
  }
});

test("signing in again ends the sign-in that the browser had", async () => {
  const earlier = (await postSignInForm(server.url, ROOT)).headers.get("set-cookie").split(";")[0];
  expect((await get("/users", { cookie: earlier })).status).toBe(200);
  await postSignInForm(server.url, ROOT, { cookie: earlier });
  expect((await get("/users", { cookie: earlier })).status).toBe(307);
});

test("no request makes the console contact another host", async () => {
  const asked = [];
  const other = createServer((request, response) => response.end(String(asked.push(request.url))));
  await once(other.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void other.close());
  const host = `127.0.0.1:${other.address().port}`;
  const requests = [
    { path: `http://${host}/` },
    { path: `http://${host}/`, headers: { connection: "upgrade", upgrade: "websocket" } },
    { path: `/_next/image?w=64&q=75&url=http://${host}/a.png` },
    { path: "/favicon.ico", headers: { host, "x-forwarded-host": host } },
    { path: "/sign-in", headers: { host: "not a host" } },
  ];
  const statuses = [];
  for (const options of requests) statuses.push((await rawRequest(server.url, options)).status);
  expect([statuses, asked]).toEqual([[404, 404, 404, 200, 200], []]);
});

test("guessing brings 429 with Retry-After, and a forwarded address counts only from the proxy", async () => {
  const guess = (localAddress, forwarded) =>
    rawRequest(
      `${server.url}/api/v1/sessions`,
      { method: "POST", localAddress, headers: { "x-forwarded-for": forwarded, "x-grantree-address": forwarded } },
      JSON.stringify({ user: "guessed", password: "wrong" }),
    );
  for (let i = 0; i < 10; i++) expect((await guess("127.0.0.3", `192.0.2.${i}`)).status).toBe(401);
  const slowed = await guess("127.0.0.3", "192.0.2.99");
  expect(slowed).toMatchObject({ status: 429, headers: { "retry-after": expect.stringMatching(/^[1-3]?\d$/) } });
  expect((await guess("127.0.0.2", "127.0.0.3")).status).toBe(429);
  expect((await guess("127.0.0.2", "192.0.2.1")).status).toBe(401);
});

test("each limit admits what is at it, and refuses more by name", async () => {
  const check = (paths) => server.call("POST", "check", { user: "root", privilege: "READ_DATA", paths });
  const statement = (sql) => server.call("POST", "statements", { sql });
  const limits = [
    [LIMITS.pathLength, (n) => check(["root.".padEnd(n, "a")]), "800 characters"],
    [LIMITS.pathDepth, (n) => check([`root${".a".repeat(n - 1)}`]), "64 nodes"],
    [LIMITS.pathsPerCheck, (n) => check(Array(n).fill("root.a")), "1000"],
    [LIMITS.statementLength, (n) => statement("LIST USER".padEnd(n)), "65,536 characters"],
    [0, (n) => check([`root.\`a${"\n".repeat(n)}\``]), "control character"],
  ];
  for (const [limit, send, name] of limits) {
    expect((await send(limit)).status, name).toBe(200);
    const { status, body } = await send(limit + 1);
    expect([400, 413]).toContain(status);
    expect(body.message).toContain(name);
  }

  const headers = { cookie, "content-length": LIMITS.requestBytes + 1 };
  const tooLarge = { status: 413, text: expect.stringContaining("1 MB") };
  // The body is never sent, so the refusal cannot have waited for it.
  for (const href of ["/api/v1/statements", "/api/v1/sessions", "/sign-in"]) {
    expect(await rawRequest(server.url + href, { method: "POST", headers })).toMatchObject(tooLarge);
  }
  const chunked = { method: "POST", headers: { "transfer-encoding": "chunked", connection: "keep-alive" } };
  const body = " ".repeat(LIMITS.requestBytes + 1);
  for (const href of ["/api/v1/sessions", "/sign-in"]) {
    expect(await rawRequest(server.url + href, chunked, body)).toMatchObject(tooLarge);
  }
  expect((await rawRequest(`${server.url}/sign-in`, chunked, "")).status).toBe(200);
  expect((await postSignInForm(server.url, { ...ROOT, padding: " ".repeat(500_000) }, {}, true)).status).toBe(303);
});

test("logs are JSON, join a history entry to its request, and hold no secret", async () => {
  const made = await server.call("POST", "statements", { sql: "CREATE USER logged 'Secret-2'" });
  for (const sql of [
    "CREATE USER logged 'Secret-3'",
    "CREATE USER 'Secret-4",
    "ALTER USER nobody SET PASSWORD 'Secret-5'",
  ]) {
    await server.call("POST", "statements", { sql });
  }
  await server.send("POST", "sessions", { user: "Secret-6", password: "Secret-7" });
  await rawRequest(`${server.url}/api/v1/sessions`, { method: "POST" }, '{"password": Secret-8');
  await postSignInForm(server.url, { user: "logged", password: "Secret-9" });
  await rawRequest(`${server.url}/sign-in`, { method: "POST", headers: { "next-action": "0".repeat(42) } }, "[]");
  const last = await get("/users?q=Secret-10", { cookie });
  await last.text();
  await expect.poll(server.output).toContain(last.headers.get("x-request-id"));

  const lines = server
    .output()
    .trim()
    .split("\n")
    .filter((line) => !line.startsWith("Grantree is ready"))
    .map((line) => JSON.parse(line));
  expect(lines.filter(({ request }) => request === made.headers.get("x-request-id"))).toMatchObject([
    {
      history: {
        actor: { name: "root" },
        outcome: "done",
        statements: [expect.stringContaining("CREATE USER logged")],
      },
    },
    { level: "info", method: "POST", path: "/api/v1/statements", status: 200, address: "127.0.0.1" },
  ]);
  for (const secret of ["Secret-", "$argon2", METRICS_TOKEN, await server.token("root")]) {
    expect(server.output()).not.toContain(secret);
  }
});

test("metrics need their own token, and name nobody", async () => {
  const scrape = (token) => get("/metrics", token && { authorization: `Bearer ${token}` });
  for (const token of [undefined, `${METRICS_TOKEN}x`, await server.token("root")]) {
    expect((await scrape(token)).status).toBe(401);
  }
  const value = async (name) =>
    Number((await (await scrape(METRICS_TOKEN)).text()).split(`\n${name} `)[1].split("\n")[0]);
  await server.sql("CREATE ROLE unnamed1");
  const names = ["grantree_roles", 'grantree_history_entries_total{event="change",outcome="done"}'];
  const before = [await value(names[0]), await value(names[1])];
  await server.sql("CREATE ROLE unnamed2");
  await Promise.all(
    ["/api/v1/unnamed", "/roles/unnamed1"].map((href) => get(href, { cookie }).then((each) => each.text())),
  );
  expect([await value(names[0]), await value(names[1])]).toEqual(before.map((each) => each + 1));
  expect(await value("grantree_database_up")).toBe(1);
  expect(await value('grantree_request_seconds_count{route="/api/v1/statements",status="200"}')).toBeGreaterThan(1);
  expect(await (await scrape(METRICS_TOKEN)).text()).not.toContain("unnamed");
});

test("data files are their owner's alone", () => {
  const modes = readdirSync(server.dataDir).map((name) => [
    name,
    statSync(path.join(server.dataDir, name)).mode & 0o777,
  ]);
  expect(Object.fromEntries(modes)).toEqual({
    "grantree.db": 0o600,
    "grantree.db-shm": 0o600,
    "grantree.db-wal": 0o600,
  });
});
