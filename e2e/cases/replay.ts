import { readFileSync } from "node:fs";
import path from "node:path";
import { expect } from "vitest";
import { attemptAsync } from "@/lib/core/model/refusal";
import { say } from "@/lib/i18n/messages";
import { simulate } from "@/lib/services/access/simulate";
import { catalogInput, replaceCatalog } from "@/lib/services/catalog/catalog";
import { signIn } from "@/lib/services/account/sign-in";
import { checkPaths } from "@/lib/services/access/check";
import { runStatement } from "@/lib/services/console/statements";
import type { Installation } from "../support/installation";

export const CASE_FILES = ["manual", "departures", "operations", "random"];

const sorted = (items) => items?.map((item) => JSON.stringify(item)).sort();

async function dropEverything({ runtime, run }: Installation) {
  const { users, roles, admin } = await runtime.ledger.current();
  await run([...users.keys()].filter((user) => user !== admin.name).map((user) => ({ type: "dropUser", user })));
  await run([...roles.keys()].map((role) => ({ type: "dropRole", role })));
}

/** Holds an installation's services to one file of recorded answers. */
export async function replay(installation: Installation, file: string) {
  const { runtime, as } = installation;
  const lines = readFileSync(path.join(import.meta.dirname, `${file}.jsonl`), "utf8")
    .trimEnd()
    .split("\n");
  for (const line of lines) {
    const step = JSON.parse(line);
    if (step.scenario) {
      await dropEverything(installation);
    } else if (step.catalog) {
      if (runtime.backend.mode === "standalone")
        await replaceCatalog(await as("root"), catalogInput.parse(step.catalog), "api");
    } else if (step.signIn) {
      const token = await attemptAsync(() =>
        signIn(runtime, { user: step.signIn, password: step.password }, { address: null }, "api"),
      );
      expect(token.ok, line).toBe(step.ok);
    } else if (step.check) {
      const asked = { user: step.check, privilege: step.privilege, paths: [step.path], objects: step.objects };
      expect(checkPaths(await as("root"), asked).allowed, line).toBe(step.allowed);
    } else if (step.simulate) {
      // A connected installation has the server's own catalogue, not the recorded one.
      if (runtime.backend.mode === "connected") continue;
      const got = await simulate(await as("root"), { user: step.simulate, sql: step.sql, dialect: step.dialect });
      expect(got.allowed, line).toBe(step.allowed);
      if (step.message) expect(say(got.refusal), line).toBe(step.message);
      if (step.visible) expect(got.reading.visible, line).toEqual(step.visible.toSorted());
    } else if (step.as) {
      const result = await attemptAsync(async () => runStatement(await as(step.as), step.sql, step));
      expect(result.ok ? 200 : result.refusal.code, line).toBe(step.code);
      if (step.rows) expect(sorted(result.value.table.rows), line).toEqual(sorted(step.rows));
      if (step.message) expect(say(result.refusal).slice(0, step.message.length), line).toBe(step.message);
    }
  }
}
