import type { Head } from "@/lib/store/chain";
import { formatOf, migrate, withConnection } from "@/lib/store/migrate";
import { verifyDatabase, type Verification } from "@/lib/store/verify";
import { locationOf } from "@/lib/runtime/location";
import type { Settings } from "@/lib/runtime/settings";

export { formatHead, type Head } from "@/lib/store/chain";

/** For whoever can open the database. It writes nothing, unless the database is of an older release and must be migrated. */
export function verify(settings: Settings, head?: Head): Promise<Verification & { migrated: boolean }> {
  const location = locationOf(settings);
  return withConnection(location, async (connection) => {
    const migrated = (await formatOf(connection, location.migrationsDir)).pending.length > 0;
    if (migrated) await migrate(connection, location.migrationsDir);
    return { ...(await verifyDatabase(connection, head)), migrated };
  });
}
