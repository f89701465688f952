import { pino, type Logger } from "pino";
import { FIRST_ADMIN } from "@/lib/core/model/name";
import { ADMIN_ID } from "@/lib/core/model/holders";
import { openStore } from "@/lib/store/database";
import { createAdmin } from "@/lib/store/load";
import { insertPassword } from "@/lib/store/passwords";
import { connectedBackend } from "@/lib/services/server/backend";
import { requireNoServer } from "@/lib/services/server/pairing";
import { hashPassword } from "@/lib/services/changes/hashes";
import { Ledger } from "@/lib/runtime/ledger";
import { locationOf } from "@/lib/runtime/location";
import type { Runtime } from "@/lib/runtime/runtime";
import type { Settings } from "@/lib/runtime/settings";
import { standaloneBackend } from "@/lib/services/changes/standalone";

export interface Overrides {
  readonly clock?: () => number;
  readonly log?: Logger;
}

/** Opens the database, migrating it or setting it up first, and loads the rights. Timed work is started separately. */
export async function openRuntime(settings: Settings, overrides: Overrides = {}): Promise<Runtime> {
  const { clock = Date.now, log = pino({ level: settings.GRANTREE_LOG_LEVEL }) } = overrides;
  const connected = settings.GRANTREE_IOTDB_URL !== undefined;
  const store = await openStore(locationOf(settings));
  try {
    await store.write(async (tx, { revision }) => {
      if (revision > 0) return;
      await createAdmin(tx);
      if (connected) return;
      const hashed = await hashPassword(FIRST_ADMIN.name, settings.GRANTREE_ROOT_PASSWORD);
      await insertPassword(tx, { userId: ADMIN_ID, ...hashed });
    });
    if (!connected) await requireNoServer(store);
    const base = { settings, clock, log, store, ledger: await Ledger.open(store, log) };
    const backend = connected ? await connectedBackend(base) : standaloneBackend(base);
    return { ...base, backend, close: () => backend.close().finally(() => store.close()) };
  } catch (error) {
    await store.close();
    throw error;
  }
}
