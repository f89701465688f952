// Every action, view and route against every kind of user. A new one fails here until a *.guards.ts file has its row.
import { Readable } from "node:stream";
import { text } from "node:stream/consumers";
import { expect, onTestFinished, test, vi } from "vitest";
import { ENDPOINTS } from "@/lib/api/routes";
import { takesQuery } from "@/lib/api/endpoint";
import { answerApi } from "@/lib/api/answer";
import * as views from "@/app/api/views/[view]/route";
import { REQUEST_HEADERS } from "@/lib/runtime/request-headers";
import { shareRuntime } from "@/lib/runtime/runtime";
import { holdSignIn } from "@/lib/services/account/pending";
import { issueToken } from "@/lib/services/account/admit";
import { VIEWS } from "@/lib/services/views";
import { openInstallation } from "../support/installation";
import { startProvider } from "../support/provider";
import { rewindable } from "../support/rewind";
import { auditorMay } from "./audit.guards";
import { CAST, OUTSIDERS, setStage, SIGNED_IN, type Guard } from "./cast";

const request = vi.hoisted(() => ({ headers: new Headers() }));
vi.mock("next/headers", () => ({ headers: async () => request.headers, cookies: async () => new Map() }));
vi.mock("next/navigation", () => ({ redirect: () => ({}) }));

const actions = Object.assign({}, ...Object.values(import.meta.glob("../../app/actions/*.ts", { eager: true })));
const GUARDS: Guard[] = Object.values(import.meta.glob("./*.guards.ts", { eager: true, import: "guards" })).flat();

const TOKENS = { read: ["read_token", "change_token"], change: ["change_token"] };

/** The code that it answers with. */
async function call(of: string, input): Promise<number> {
  const [kind, name] = of.split(" ");
  const { headers } = request;
  if (of === "action signIn" || of === "action giveCode") {
    const form = new FormData();
    for (const [key, value] of Object.entries(input)) form.set(key, value);
    return (await actions[name]({}, form))?.refusal?.code ?? 200;
  }
  if (kind === "action") return (await actions[name](input)).refusal?.code ?? 200;
  if (kind === "view") {
    const url = `http://localhost/?${new URLSearchParams({ input: JSON.stringify(input) })}`;
    const response = await views.GET(new Request(url, { headers }), { params: Promise.resolve({ view: name }) });
    return (await response.json()).refusal?.code ?? 200;
  }
  const { file, ...query } = input;
  const inQuery = takesQuery(ENDPOINTS.find((each) => each.method === kind && each.name === name));
  const reply = await answerApi({
    method: kind,
    route: name,
    query: new URLSearchParams(inQuery ? query : {}),
    headers,
    body: [Buffer.from(inQuery ? (file ?? "") : JSON.stringify(input))],
  });
  const body = await text(Readable.from(reply.body));
  return reply.status === 200 ? 200 : JSON.parse(body).code;
}

test("every action, view and route has a row, and there are no other ways in", () => {
  const all = [
    ...Object.keys(actions).map((name) => `action ${name}`),
    ...Object.keys(VIEWS).map((name) => `view ${name}`),
    ...ENDPOINTS.map(({ method, name }) => `${method} ${name}`),
  ];
  expect([...new Set(GUARDS.map(({ of }) => of))].sort()).toEqual(all.sort());
  // The two of single sign-on are open to all, as the sign-in form is. lib/services/sso/sso.test.ts has their rules.
  expect(Object.keys(import.meta.glob("../../app/**/route.ts")).sort()).toEqual(
    ["api/views/[view]", "sso/callback", "sso"].map((folder) => `../../app/${folder}/route.ts`),
  );
  const sources = import.meta.glob("../../{app,components,lib}/**/*.{ts,tsx}", {
    eager: true,
    query: "?raw",
    import: "default",
  });
  expect(
    Object.keys(sources).filter((file) => /["']use server["']/.test(sources[file]) && !file.includes("/app/actions/")),
  ).toEqual([]);
});

test("each answers exactly those whom its row names", { timeout: 600_000 }, async () => {
  const [stage, provider] = [await openInstallation(), await startProvider()];
  onTestFinished(provider.stop);
  await setStage(stage);
  const tokens = new Map<string, string>();
  const issue = async (person, user, kind) => {
    const caller = await stage.as(user);
    tokens.set(person, await stage.runtime.store.write((tx) => issueToken(tx, caller, kind)));
  };
  const factor = "app";
  for (const person of [...SIGNED_IN, "auditor"]) await issue(person, person, { factor });
  await issue("service", "user_admin", { service: "guarded", factor });
  for (const scope of ["read", "change"]) await issue(`${scope}_token`, "root", { service: scope, scope, factor });
  await issue("unenrolled", "root", {});
  const root = await stage.as("root");
  tokens.set("half_signed_in", await stage.runtime.store.write((tx) => holdSignIn(tx, root, { origin: "page" })));
  await stage.runtime.close();

  const installation = await openInstallation({
    ...stage.env,
    GRANTREE_SECOND_FACTOR: "everyone",
    GRANTREE_SECRET_KEY: "for the table of guards",
    ...provider.settings,
  });
  const [rewind, { now }] = [rewindable(stage.env.GRANTREE_DATA_DIR), installation.time];
  shareRuntime(installation.runtime);
  for (const row of GUARDS.filter(({ of }) => of.match(process.env.GUARDS ?? ""))) {
    const { of, input } = row;
    const allowed = [...row.allowed, ...(TOKENS[row.token] ?? []), ...(auditorMay(row) ? ["auditor"] : [])];
    const strangers = OUTSIDERS.filter((person) => !allowed.includes(person));
    const answers = {};
    for (const people of [strangers, ...CAST.filter((person) => !strangers.includes(person)).map((one) => [one])]) {
      if (people.length === 0) continue;
      const name = people === strangers ? "root" : people[0];
      const given = typeof input === "function" ? await input(installation, name) : input;
      for (const person of people) {
        request.headers = new Headers(tokens.has(person) ? { authorization: `Bearer ${tokens.get(person)}` } : {});
        request.headers.set(REQUEST_HEADERS.origin, "http://127.0.0.1");
        if (row.cookie) request.headers.set("cookie", `${row.cookie}=${tokens.get(person)}`);
        const code = await call(of, given);
        answers[person] = [801, 802, 803, 817].includes(code) ? "refused" : code;
      }
      const changed = people.some((person) => answers[person] === 200) && !/^(view|GET) /.test(of);
      if (typeof input === "function" || changed) {
        // Whatever a call has left to be written afterwards comes first.
        await installation.runtime.store.write(async () => undefined);
        rewind();
        installation.time.now = now;
      }
    }
    const wanted = Object.fromEntries(
      CAST.map((person) => [person, allowed.includes(person) ? (row.answer ?? 200) : "refused"]),
    );
    expect.soft(answers, `${of} ${typeof input === "function" ? "" : JSON.stringify(input)}`).toEqual(wanted);
  }
});
