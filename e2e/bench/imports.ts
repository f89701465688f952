import path from "node:path";
import Database from "libsql";
import { WRITER_PRAGMAS } from "@/lib/store/sqlite";
import { importOf } from "./consoles";
import { figure, LARGE, median, report, reportRatio, scratch, timed } from "./measure";

const TABLES = ["User", "Role", "Grant", "Membership", "HistoryEntry", "HistoryItem", "HistoryTopic", "Span"];

/** The seconds that libsql alone takes to put these very rows into the same tables, in one synced transaction. */
async function bareInsertOf(dataDir: string) {
  const [source, target] = [dataDir, scratch()].map((dir) => new Database(path.join(dir, "grantree.db")));
  const all = (sql: string) => source.prepare(sql).raw().all();
  target.exec(`PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL; ${WRITER_PRAGMAS}`);
  target.exec(all("SELECT sql FROM sqlite_master WHERE sql IS NOT NULL AND name NOT LIKE 'sqlite_%'").join(";"));
  const tables = TABLES.map((table) => ({ table, rows: all(`SELECT * FROM "${table}" ORDER BY rowid`) }));
  const ms = await timed(() => {
    target.exec("BEGIN");
    for (const { table, rows } of tables) {
      const insert = target.prepare(`INSERT INTO "${table}" VALUES (${rows[0].map(() => "?")})`);
      for (const row of rows) insert.run(row);
    }
    target.exec("COMMIT");
  });
  for (const each of [source, target]) each.close();
  return ms / 1000;
}

export async function benchImports() {
  const turns = [];
  for (let turn = 0; turn < 3; turn++) {
    const [small, large] = [await importOf(LARGE / 10), await importOf(LARGE)];
    turns.push({ ...large, small: small.seconds, bare: await bareInsertOf(large.copy()) });
  }
  const [small, seconds, bare] = ["small", "seconds", "bare"].map((side) => median(turns.map((turn) => turn[side])));
  reportRatio("Importing 10,000 → 100,000 users", [small, seconds], 12, "s");
  reportRatio("The same rows by SQLite's bare driver → that import", [bare, seconds], 3, "s");
  const waits = turns.flatMap((turn) => turn.waits);
  const longest = Math.max(...waits);
  const share = (1000 * seconds) / longest;
  report(
    "A check during that import",
    `${figure(median(waits))} ms, the longest ${figure(longest)} ms`,
    `1/${share.toFixed(0)} of the import`,
    "≤ 1/50",
    share >= 50,
  );
}
