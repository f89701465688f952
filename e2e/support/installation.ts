import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { pino } from "pino";
import { inject, onTestFinished } from "vitest";
import type { Command } from "@/lib/core/model/command";
import { attemptAsync } from "@/lib/core/model/refusal";
import { execute } from "@/lib/services/changes/execute";
import { runStatement } from "@/lib/services/console/statements";
import { checkPaths } from "@/lib/services/access/check";
import { openRuntime } from "@/lib/server/open";
import { readSettings } from "@/lib/runtime/settings";
import { callerAs } from "@/lib/runtime/caller";
import { splitScript } from "@/lib/sql/script";
import { createDatabase } from "./postgres";

/** A folder that is gone when the test ends. */
export function scratchDir() {
  const dir = mkdtempSync(path.join(tmpdir(), "grantree-"));
  onTestFinished(() => rmSync(dir, { recursive: true, force: true }));
  return dir;
}

/** The refusal that the work throws, or undefined if it throws none. */
export async function refusalOf(work: () => unknown) {
  const result = await attemptAsync(work);
  return result.ok ? undefined : result.refusal;
}

/**
 * The services on a real database that lasts for one test, with a clock that moves only when it is set.
 * Passing another installation's `env` opens a second instance on the same database.
 */
export async function openInstallation(
  given: Record<string, string> = {},
  time = { now: Date.parse("2027-01-04T08:00:00Z") },
) {
  const env = { ...given };
  if (!env.GRANTREE_DATA_DIR) {
    env.GRANTREE_DATA_DIR = scratchDir();
    if (inject("database") === "postgresql") env.DATABASE_URL ??= await createDatabase(inject("postgresUrl") ?? "");
  }
  const logged: string[] = [];
  const log = pino({}, { write: (line) => logged.push(line) });
  const runtime = await openRuntime(readSettings(env), { clock: () => time.now, log });
  onTestFinished(() => runtime.close());

  async function as(name: string) {
    const state = await runtime.ledger.current();
    return callerAs(runtime, state, state.requireUser(name), "127.0.0.1");
  }
  return {
    runtime,
    env,
    time,
    logged,
    /** That user as a caller, as of now. Take a new one after changing anything. */
    as,
    /** Runs a script, as root unless told otherwise, and returns the rows of its last statement. Throws a refusal. */
    async sql(script: string, user = "root") {
      let answer;
      for (const { text } of splitScript(script)) answer = await runStatement(await as(user), text);
      return answer?.table?.rows;
    },
    run: async (commands: Command[], user = "root") => execute(await as(user), { commands, origin: "page" }),
    allowed: async (user: string, privilege: string, onPath: string) =>
      checkPaths(await as("root"), { user, privilege, paths: [onPath] }).allowed,
  };
}

export type Installation = Awaited<ReturnType<typeof openInstallation>>;
