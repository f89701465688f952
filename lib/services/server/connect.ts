import { existsSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import type { Command } from "@/lib/core/model/command";
import { FIRST_ADMIN, requireLegalName } from "@/lib/core/model/name";
import { EVERYTHING } from "@/lib/core/model/path";
import { TABLE_PRIVILEGES, VOCABULARIES } from "@/lib/core/model/privilege";
import { ANY } from "@/lib/core/model/scope";
import { State } from "@/lib/core/model/state";
import { refusedBy } from "@/lib/iotdb/answers";
import { Client } from "@/lib/iotdb/client";
import { identify, type Identity } from "@/lib/iotdb/identity";
import { listGrants } from "@/lib/iotdb/listings";
import { OK, type Account } from "@/lib/iotdb/session";
import { sendStep } from "@/lib/iotdb/steps";
import { unknownPassword } from "@/lib/runtime/secrets";
import { printCommand } from "@/lib/sql/print";
import { openStore } from "@/lib/store/database";
import { loadState } from "@/lib/store/load";
import { findServer } from "@/lib/store/server";
import { locationOf } from "@/lib/runtime/location";
import { savedSettingsFileIn, type Settings } from "@/lib/runtime/settings";
import { accountIn, endpointOf, requireMayMirror } from "./pairing";
import { refuse } from "./reasons";

export interface Wanted {
  /** The name of the account to make. */
  readonly account: string;
  /** Take over a user of that name, if there is one. */
  readonly replace: boolean;
  /** The file that the certificate authority was read from, if it was given for saving. */
  readonly caFile?: string | undefined;
}

async function requireFreeConsole(settings: Settings, url: string, identity: Identity): Promise<void> {
  const store = await openStore(locationOf(settings));
  try {
    await store.write(async (tx, installation) => {
      const state = installation.revision > 0 ? await loadState(tx, installation) : new State(FIRST_ADMIN.name);
      requireMayMirror(state, await findServer(tx), url, identity);
    });
  } finally {
    await store.close();
  }
}

/** Replaces these settings in the file and keeps its other lines. It is never readable by others, nor half written. */
function saveSettings(file: string, values: Readonly<Record<string, string>>): void {
  const bare = (name: string): string => name.replace(/_FILE$/, "");
  const replaced = new Set(Object.keys(values).map(bare));
  const old = existsSync(file) ? readFileSync(file, "utf8").trimEnd().split("\n") : [];
  const kept = old.filter((line) => !replaced.has(bare(/^\s*(?:export\s+)?(\w+)/.exec(line)?.[1] ?? "")));
  const fresh = Object.entries(values).map(
    ([name, value]) => `${name}=${value.includes("'") ? `"${value}"` : `'${value}'`}`,
  );
  rmSync(`${file}.new`, { force: true });
  writeFileSync(`${file}.new`, `${[...kept, ...fresh].join("\n")}\n`, { mode: 0o600, flag: "wx", flush: true });
  renameSync(`${file}.new`, file);
}

async function send(client: Client, command: Command, { password }: Account): Promise<void> {
  const status = await sendStep(client, command, password);
  if (status.code !== OK) throw refusedBy(status, printCommand(command), password);
}

/**
 * Gives the console an account of its own on the server, and saves the settings that connect with it.
 * `settings` name the server and its administrator, whose password is used here and not kept.
 */
export async function connectConsole(settings: Settings, wanted: Wanted): Promise<{ version: string; file: string }> {
  const [url, admin] = [settings.GRANTREE_IOTDB_URL ?? "", accountIn(settings)];
  const account = { user: wanted.account, password: unknownPassword() };
  const holder = { kind: "user", name: account.user } as const;
  const file = savedSettingsFileIn(settings.GRANTREE_DATA_DIR);
  const client = new Client(endpointOf(settings), admin);
  try {
    const identity = await client.as(admin, (session) => identify(session, admin.user));
    const vocabulary = VOCABULARIES[identity.generation];
    requireLegalName(vocabulary, "user", account.user);
    await requireFreeConsole(settings, url, identity);
    const exists = (await listGrants(client, holder, "tree")) !== null;
    if (exists && !wanted.replace) throw refuse("accountTaken", { user: account.user });

    if (!exists) await send(client, { type: "createUser", ...account }, account);
    try {
      // This comes before a new password, because the server refuses it for the administrator.
      await send(
        client,
        { type: "grant", holder, privileges: ["ALL"], paths: [EVERYTHING], grantOption: true },
        account,
      );
      if (vocabulary.tableGlobals && !vocabulary.grantsAnything) {
        await send(
          client,
          { type: "grant", holder, privileges: TABLE_PRIVILEGES, paths: [ANY], grantOption: true },
          account,
        );
      }
      if (exists) await send(client, { type: "setPassword", ...account }, account);
      saveSettings(file, {
        GRANTREE_IOTDB_URL: url,
        GRANTREE_IOTDB_USER: account.user,
        GRANTREE_IOTDB_PASSWORD: account.password,
        ...(wanted.caFile !== undefined && { GRANTREE_IOTDB_CA_FILE: wanted.caFile }),
      });
    } catch (error) {
      if (!exists) await send(client, { type: "dropUser", user: account.user }, account);
      throw error;
    }
    return { version: identity.version, file };
  } finally {
    client.close();
  }
}
