import { randomUUID } from "node:crypto";
import path from "node:path";
import Database from "libsql";

/**
 * Copies an installation's database, and returns the way back to that moment. As after a restore, a console that has it
 * open sees by the epoch that it must load afresh. That is far quicker than starting another.
 */
export function rewindable(dataDir: string) {
  const copy = path.join(dataDir, "rewind.db");
  function inDatabase(work: (db: Database.Database) => void) {
    const db = new Database(path.join(dataDir, "grantree.db"), { timeout: 10_000 });
    try {
      work(db);
    } finally {
      db.close();
    }
  }
  inDatabase((db) => db.prepare("VACUUM INTO ?").run(copy));
  return () =>
    inDatabase((db) => {
      db.exec(`PRAGMA foreign_keys = OFF; PRAGMA synchronous = OFF; ATTACH '${copy}' AS copy; BEGIN IMMEDIATE`);
      for (const { name } of db
        .prepare("SELECT name FROM copy.sqlite_master WHERE type = 'table' ORDER BY name LIKE 'sqlite%'")
        .all())
        db.exec(`DELETE FROM main."${name}"; INSERT INTO main."${name}" SELECT * FROM copy."${name}"`);
      db.exec(`UPDATE main."Installation" SET "epoch" = '${randomUUID()}'; COMMIT; DETACH copy`);
    });
}
