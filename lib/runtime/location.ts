import type { Location } from "@/lib/store/store";
import { MIGRATIONS_DIR } from "./package-dir";
import type { Settings } from "./settings";

/** Where these settings keep the database. */
export const locationOf = (settings: Settings): Location => ({
  dataDir: settings.GRANTREE_DATA_DIR,
  databaseUrl: settings.DATABASE_URL,
  migrationsDir: MIGRATIONS_DIR,
});
