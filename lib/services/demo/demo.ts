import { FIRST_ADMIN } from "@/lib/core/model/name";
import { ROOT } from "@/lib/core/model/path";
import { DAY } from "@/lib/core/model/time";
import { replaceCatalog } from "../catalog/catalog";
import { execute } from "../changes/execute";
import { ask } from "../requests/ask";
import { startReviews } from "../reviews/start";
import type { Runtime } from "@/lib/runtime/runtime";
import { callerAs } from "@/lib/runtime/caller";
import { PLANTS } from "./plants";
import { SIGN_IN_AS, staffing } from "./staff";
import { TABLE_GRANTS, TABLES_OF_PLANTS } from "./tables";

const PASSWORD = "Turbine-42";

export interface DemoPerson {
  readonly user: string;
  readonly password: string;
  readonly about: string;
}

/** Fills an empty installation with an example, and returns whom to sign in as. Leaves any other installation alone. */
export async function fillWithDemo(runtime: Runtime): Promise<DemoPerson[] | undefined> {
  const { backend, ledger, settings } = runtime;
  const state = await ledger.current();
  if (backend.mode !== "standalone" || state.users.size > 1 || state.roles.size > 0) return undefined;
  if ((await backend.schema.below(ROOT)).childNames(ROOT).length > 0) return undefined;

  const admin = callerAs(runtime, state, state.admin);
  const password = PASSWORD.padEnd(settings.GRANTREE_PASSWORD_MIN_LENGTH, "0");
  const hasTables = state.vocabulary.tableGlobals !== undefined;
  await replaceCatalog(admin, { ...PLANTS, ...(hasTables && { tables: TABLES_OF_PLANTS }) }, "command");
  for (const commands of staffing(password, admin.now, state.vocabulary))
    await execute(admin, { commands, origin: "command" });
  if (hasTables) await execute(admin, { commands: TABLE_GRANTS, origin: "command" });

  await startReviews(admin, {
    roles: ["ln_operators", "analysts"],
    dueAt: admin.now + 14 * DAY,
    everyMonths: 3,
    removesUndecided: false,
  });

  const request = {
    role: "wf03_readers",
    reason: "To compare the gearbox temperatures of wf01 with those of wf03.",
    days: 14,
  };
  await ask(callerAs(runtime, state, state.requireUser("contractor7")), request, "command");

  const adminPassword = (await backend.adminHasDefaultPassword()) ? FIRST_ADMIN.password : "(yours)";
  return [
    { user: state.admin.name, password: adminPassword, about: "the administrator" },
    ...[...SIGN_IN_AS].map(([user, about]) => ({ user, password, about })),
  ];
}
