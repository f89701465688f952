import { execFileSync } from "node:child_process";
import { randomUUID } from "node:crypto";
import { chownSync, mkdtempSync } from "node:fs";
import { rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import path from "node:path";
import pg from "pg";
import { freePort } from "./ports";
import { postgresFolder } from "./postgres-folder.mjs";

/** A PostgreSQL server of the tests' own, on loopback. */
export async function startPostgres() {
  const dir = mkdtempSync(path.join(tmpdir(), "grantree-pg-"));
  // PostgreSQL refuses to run as root.
  const id = (flag: string) => Number(execFileSync("id", [flag, "postgres"], { encoding: "utf8" }));
  const user = process.getuid?.() === 0 ? { uid: id("-u"), gid: id("-g") } : undefined;
  if (user) chownSync(dir, user.uid, user.gid);
  const run = (tool: string, ...args: string[]) =>
    execFileSync(path.join(postgresFolder() ?? "", tool), ["-D", dir, ...args], { ...user, cwd: dir, stdio: "ignore" });
  const port = await freePort();
  const options = `-p ${port} -k ${dir} -c listen_addresses=127.0.0.1 -c fsync=off`;
  run("initdb", "-A", "trust", "-U", "postgres", "-E", "UTF8", "--no-sync");
  run("pg_ctl", "-o", options, "-l", path.join(dir, "log"), "-w", "start");
  return {
    url: `postgresql://postgres@127.0.0.1:${port}/postgres`,
    stop() {
      run("pg_ctl", "-m", "immediate", "-w", "stop");
      return rm(dir, { recursive: true });
    },
  };
}

export async function queryPostgres(url: string, sql: string) {
  const client = new pg.Client(url);
  await client.connect();
  return client.query(sql).finally(() => client.end());
}

/** The URL of a new, empty database on that server. */
export async function createDatabase(serverUrl: string) {
  const name = `test_${randomUUID().replaceAll("-", "")}`;
  await queryPostgres(serverUrl, `CREATE DATABASE ${name}`);
  return new URL(`/${name}`, serverUrl).href;
}
