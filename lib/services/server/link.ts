import type { Client } from "@/lib/iotdb/client";
import { isBecause } from "@/lib/iotdb/reasons";
import type { Account } from "@/lib/iotdb/session";
import type { BaseRuntime } from "@/lib/runtime/runtime";

/** What every part of a connected console works with. */
export interface Link extends BaseRuntime {
  readonly account: Account;
  /** Signed in as `account`. */
  readonly client: Client;
}

/** Whether the server lets this account sign in. */
export async function admits(client: Client, account: Account): Promise<boolean> {
  try {
    return await client.as(account, () => Promise.resolve(true));
  } catch (error) {
    if (isBecause(error, "credentials")) return false;
    throw error;
  }
}
