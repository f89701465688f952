import path from "node:path";
import { connectConsole } from "@/lib/services/server/connect";
import { readSettings } from "@/lib/runtime/settings";
import { readPassword } from "../terminal";

export interface ConnectOptions {
  readonly admin: string;
  readonly account: string;
  readonly ca?: string;
  readonly replace?: boolean;
}

const SAVED = /^GRANTREE_IOTDB_(?:URL|USER|PASSWORD)(?:_FILE)?$/;

export async function connect(url: string, { admin, account, ca, replace = false }: ConnectOptions): Promise<void> {
  const caFile = ca === undefined ? undefined : path.resolve(ca);
  const settings = readSettings({
    ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !SAVED.test(name))),
    ...(caFile !== undefined && { GRANTREE_IOTDB_CA: undefined, GRANTREE_IOTDB_CA_FILE: caFile }),
    GRANTREE_IOTDB_URL: url,
    GRANTREE_IOTDB_USER: admin,
    // The address is checked before the password is asked for.
    GRANTREE_IOTDB_PASSWORD: "unasked",
  });
  const password = await readPassword(`Password of ${admin} on ${url}:`);
  const asAdmin = { ...settings, GRANTREE_IOTDB_PASSWORD: password };
  const { version, file } = await connectConsole(asAdmin, { account, replace, caFile });

  console.log(`The console now has the account ${account} on IoTDB ${version}, with every privilege.`);
  console.log(`Its settings are in ${file}, which only you can read. Start or restart the console to use them.`);
  const overriding = Object.keys(process.env).filter((name) => SAVED.test(name) && process.env[name]);
  if (overriding.length > 0)
    console.log(`First unset ${overriding.join(", ")}: the environment goes before that file.`);
}
