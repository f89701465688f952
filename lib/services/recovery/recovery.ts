import { restoreBackup, writeBackup, type Restored } from "@/lib/store/backup";
import { hasInstallation } from "@/lib/store/migrate";
import { execute } from "../changes/execute";
import { locationOf } from "@/lib/runtime/location";
import type { Runtime } from "@/lib/runtime/runtime";
import type { Settings } from "@/lib/runtime/settings";
import { systemCaller } from "@/lib/runtime/caller";
import { digest } from "@/lib/runtime/secrets";
import { clearFailures } from "@/lib/store/guesses";

export const isInstalled = (settings: Settings): Promise<boolean> => hasInstallation(locationOf(settings));

/** Run in the wrong folder, a command would otherwise make a new installation and report success. */
export async function requireInstallation(settings: Settings): Promise<void> {
  if (await isInstalled(settings)) return;
  const place = settings.DATABASE_URL ? "the database of DATABASE_URL" : settings.GRANTREE_DATA_DIR;
  throw new Error(`There is no installation in ${place}. Set GRANTREE_DATA_DIR or DATABASE_URL as for grantree serve.`);
}

/** Returns the number of rows written. */
export async function backUp(settings: Settings, file: string): Promise<number> {
  await requireInstallation(settings);
  return writeBackup(locationOf(settings), file, Date.now());
}

export const restore = (settings: Settings, file: string, { replace = false } = {}): Promise<Restored> =>
  restoreBackup(locationOf(settings), file, replace, Date.now());

/** For whoever can open the database, and so needs no sign-in. It ends root's sign-ins and lifts any wait for guessing. */
export async function resetRootPassword(runtime: Runtime, password: string): Promise<void> {
  const caller = await systemCaller(runtime);
  const user = caller.user.name;
  await execute(caller, {
    commands: [{ type: "setPassword", user, password }],
    origin: "command",
    alongside: ({ tx }) => clearFailures(tx, { nameHash: digest(user) }),
  });
}
