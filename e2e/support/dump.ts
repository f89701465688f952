import { MIGRATIONS_DIR } from "@/lib/runtime/package-dir";
import { formatOf, tablesOf, withConnection } from "@/lib/store/migrate";

type Env = Record<string, string>;

export const locationIn = (env: Env, migrationsDir = MIGRATIONS_DIR) => ({
  dataDir: env.GRANTREE_DATA_DIR,
  databaseUrl: env.DATABASE_URL,
  migrationsDir,
});

/** Runs SQL on an installation's database, past the console. */
export const runSql = (env: Env, sql: string) => withConnection(locationIn(env), (connection) => connection.run(sql));

/** Every row of every table, in an order that does not depend on the database. */
export const dump = (env: Env, migrationsDir = MIGRATIONS_DIR) =>
  withConnection(locationIn(env), async (connection) => {
    const tables: Record<string, Record<string, unknown>[]> = {};
    await connection.beginReading();
    for (const table of await tablesOf(connection, (await formatOf(connection, migrationsDir)).applied)) {
      const { columns, batches } = await connection.read(table);
      const lines = [];
      for await (const rows of batches) {
        for (const row of rows) lines.push(JSON.stringify(columns.map((column, i) => [column, row[i]]).sort()));
      }
      tables[table] = lines.sort().map((line) => Object.fromEntries(JSON.parse(line)));
    }
    return tables;
  });
