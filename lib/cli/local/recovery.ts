import { backUp, requireInstallation, resetRootPassword, restore } from "@/lib/services/recovery/recovery";
import { clearFactor } from "@/lib/services/account/factors";
import { systemCaller } from "@/lib/runtime/caller";
import { openRuntime } from "@/lib/server/open";
import { readSettings } from "@/lib/runtime/settings";
import { readPassword } from "../terminal";

export async function runBackup(file: string): Promise<void> {
  const rows = await backUp(readSettings(process.env), file);
  console.log(`Wrote ${rows} rows to ${file}.`);
}

function listTokens(heading: string, tokens: readonly { service: string; issuer: string }[]): void {
  if (tokens.length > 0) console.log(heading);
  for (const { service, issuer } of tokens) console.log(`  ${JSON.stringify(service)}, issued by ${issuer}`);
}

export async function runRestore(file: string, options: { replace?: boolean }): Promise<void> {
  const { rows, madeAt, copy, tokens } = await restore(readSettings(process.env), file, options);
  console.log(`Restored ${rows} rows from the backup of ${madeAt}. Sign-ins and password links have ended.`);
  listTokens("These tokens for services work. Revoke any that you have revoked since the backup:", tokens.restored);
  listTokens("These had ended since the backup, and stay so:", tokens.ended);
  if (copy) console.log(`The database that it replaced is kept as ${copy}.`);
}

async function readNewPassword(): Promise<string> {
  const password = await readPassword("New password for root:");
  if (!process.stdin.isTTY || password === (await readPassword("Once more:"))) return password;
  throw new Error("The two passwords differ. Nothing was changed.");
}

export async function runReset(): Promise<void> {
  const settings = readSettings(process.env);
  if (settings.GRANTREE_IOTDB_URL) {
    throw new Error("This console is connected to IoTDB, which keeps the passwords. Reset it on that server.");
  }
  await requireInstallation(settings);
  const password = await readNewPassword();
  const runtime = await openRuntime({ ...settings, GRANTREE_LOG_LEVEL: "silent" });
  await resetRootPassword(runtime, password).finally(() => runtime.close());
  console.log("The password of root is set, and its sign-ins have ended.");
}

export async function runClearFactor(user: string): Promise<void> {
  const settings = readSettings(process.env);
  await requireInstallation(settings);
  const runtime = await openRuntime({ ...settings, GRANTREE_LOG_LEVEL: "silent" });
  await clearFactor(await systemCaller(runtime), user, "command").finally(() => runtime.close());
  console.log(`The second factor of ${user} is cleared, and their sign-ins have ended.`);
}
