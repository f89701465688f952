import { execFile } from "node:child_process";
import { writeFileSync } from "node:fs";
import path from "node:path";
import { promisify } from "node:util";
import { expect, test } from "vitest";
import { DAY } from "@/lib/core/model/time";
import { scratchDir } from "../support/installation";
import { examplesIn, PAGES } from "../support/manual";
import { serve } from "../support/processes";
import { cleanEnv, COMMAND, type Server } from "../support/server";

const ADDRESS = "http://127.0.0.1:3000";
const METRICS_TOKEN = "a-token-for-the-metrics";

// `plan` and `check` exit with 2 for an answer, and with 1 for an error.
const PRELUDE = `set -euo pipefail
grantree() { "$NODE" "$COMMAND" "$@" || [[ $? = 2 && $1 =~ plan|check ]]; }
curl() { command curl --fail-with-body --show-error --noproxy '*' "$@"; }
`;

const CALL = /^(grantree (?!serve|connect)|curl |call[ (]|API=|TOKEN=|export GRANTREE_|#|\s|$)/;

/** Only what calls the test's own console is run: nothing that installs, starts one, or names another address. */
const isRun = ({ language, text }) =>
  language === "sh" &&
  text.split("\n").every((line) => CALL.test(line)) &&
  !text.replaceAll(ADDRESS, "").includes("://");

function shellAt(server: Server, cwd: string) {
  const env = {
    ...cleanEnv(),
    NODE: process.execPath,
    COMMAND,
    GRANTREE_DATA_DIR: server.dataDir,
    GRANTREE_URL: server.url,
    GRANTREE_USER: "root",
    GRANTREE_PASSWORD: "root",
    GRANTREE_METRICS_TOKEN: METRICS_TOKEN,
  };
  return async (text: string) => {
    const running = promisify(execFile)("bash", ["-c", PRELUDE + text.replaceAll(ADDRESS, server.url)], { cwd, env });
    running.child.stdin.end();
    return (await running).stdout;
  };
}

test.each(PAGES.filter((page) => examplesIn(page).some(isRun)))("the commands of %s run on the demo", async (page) => {
  const folder = scratchDir();
  const run = shellAt(await serve({ GRANTREE_METRICS_TOKEN: METRICS_TOKEN }, ["--demo"]), folder);
  const withoutSpace = (text: string) => text.replace(/\s/g, "");
  let printed = "";
  for (const example of examplesIn(page)) {
    const { mark, text } = example;
    if (mark.startsWith("file=")) writeFileSync(path.join(folder, mark.slice("file=".length)), text);
    if (mark === "output") expect(withoutSpace(printed)).toContain(withoutSpace(text));
    if (isRun(example)) expect((printed = await run(text)), text).not.toBe("");
  }
});

test("the tutorial leads from an empty console to a refused write and a finished review", async () => {
  const { sql, call, passwords } = await serve();
  const [, people, insert, error, grantLn, grantSgcc, helpOut, ...more] = examplesIn("docs/tutorial.md").map(
    ({ text }) => text.trim(),
  );
  expect(more).toEqual([]);
  const tried = async (user: string) => (await call("POST", "simulate", { user, sql: insert })).body;
  const mayWrite = async () => [(await tried("ln_write_user")).allowed, (await tried("sgcc_write_user")).allowed];

  await sql(people);
  expect(`803: ${(await tried("ln_write_user")).message}`).toBe(error);

  await sql(`${grantLn}; ${grantSgcc}`);
  expect(await mayWrite()).toEqual([true, false]);
  const { users } = (await call("POST", "who-can", { privilege: "WRITE_DATA", path: "root.ln.**" })).body;
  expect(users.map(({ name }) => name)).toEqual(["ln_write_user", "root"]);

  await sql(helpOut);
  expect(await mayWrite()).toEqual([true, true]);

  const owned = { version: 1, roles: [{ name: "ln_writers", owners: ["anna_lead"] }] };
  expect((await call("POST", "imports?name=owner.json&apply=true", owned)).body).toMatchObject({ applied: true });
  const terms = { roles: ["ln_writers"], dueAt: new Date(Date.now() + 14 * DAY) };
  const [id] = (await call("POST", "reviews", terms)).body.ids;
  passwords.set("anna_lead", "lead_pwd");
  await call("POST", "review-decisions", { id, users: ["ln_write_user"], choice: "keep" }, "anna_lead");
  await call("POST", "review-decisions", { id, users: ["sgcc_write_user"], choice: "remove" }, "anna_lead");
  expect((await call("POST", "review-finishes", { id }, "anna_lead")).body).toMatchObject({
    applied: true,
    statements: ["REVOKE ROLE ln_writers FROM sgcc_write_user"],
  });
  expect(await mayWrite()).toEqual([true, false]);
});
