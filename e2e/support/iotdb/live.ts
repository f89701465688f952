import { inject, onTestFinished } from "vitest";
import { currentName, VOCABULARIES } from "@/lib/core/model/privilege";
import { isConnected } from "@/lib/services/server/backend";
import { openInstallation } from "../installation";
import { directly, settingsFor } from "./direct";

/** The real server, wiped, for one `*.live.test.ts` test: to prepare it, and to see what is in force there. */
export async function emptyIotdb() {
  const iotdb = directly(inject("iotdbUrl"));
  onTestFinished(() => iotdb.close());
  await iotdb.wipe();
  const { version, generation } = await iotdb.identity();
  /** Global privileges as this server calls them. */
  const current = (...privileges) =>
    [...new Set(privileges.map((each) => currentName(VOCABULARIES[generation], each)))].join(", ");
  return { ...iotdb, version, generation, current };
}

/** An installation that is connected, as root unless `env` says otherwise. No timed work runs: `compare` is the poll. */
export async function openUncompared(
  { url }: { url: string },
  env: Record<string, string> = {},
  time?: { now: number },
) {
  const installation = await openInstallation({ ...settingsFor(url), ...env }, time);
  const { backend } = installation.runtime;
  if (!isConnected(backend)) throw new Error("The installation is not connected");
  return { ...installation, compare: () => backend.compare() };
}

/** The same, once it has adopted what the server holds. */
export async function openConnected(...given: Parameters<typeof openUncompared>) {
  const installation = await openUncompared(...given);
  await installation.compare();
  return installation;
}

/** The same, with an account of its own that holds all there is in the tree. */
export async function withOwnAccount(iotdb) {
  await iotdb.sql("CREATE USER grantree 'Secret-1'; GRANT ALL ON root.** TO USER grantree WITH GRANT OPTION");
  return openConnected(iotdb, settingsFor(iotdb.url, "grantree", "Secret-1"));
}
