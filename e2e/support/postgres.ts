import { execFileSync, spawn } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { appendFileSync, chownSync, mkdtempSync, writeFileSync } from "node:fs";
import { rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import path from "node:path";
import pg from "pg";
import { freePort } from "./ports";
import { pgbouncerProgram, postgresFolder } from "./postgres-folder.mjs";

/** A folder of the user that the servers run as. They refuse to run as root. */
function serverFolder() {
  const dir = mkdtempSync(path.join(tmpdir(), "grantree-pg-"));
  const id = (flag: string) => Number(execFileSync("id", [flag, "postgres"], { encoding: "utf8" }));
  const user = process.getuid?.() === 0 ? { uid: id("-u"), gid: id("-g") } : undefined;
  if (user) chownSync(dir, user.uid, user.gid);
  return { dir, asUser: { ...user, cwd: dir } };
}

/** A PostgreSQL server of the tests' own, on loopback. A standby is a copy of that moment, which follows nobody. */
export async function startPostgres({ standbyOf = "", tls = false } = {}) {
  const { dir, asUser } = serverFolder();
  const run = (tool: string, ...args: string[]) =>
    execFileSync(path.join(postgresFolder() ?? "", tool), ["-D", dir, ...args], { ...asUser, stdio: "ignore" });
  const port = await freePort();
  const options = `-p ${port} -k ${dir} -c listen_addresses=127.0.0.1 -c fsync=off`;
  if (standbyOf) {
    run("pg_basebackup", "-d", standbyOf, "--checkpoint=fast", "--no-sync");
    writeFileSync(path.join(dir, "standby.signal"), "");
  } else run("initdb", "-A", "trust", "-U", "postgres", "-E", "UTF8", "--no-sync");
  if (tls) {
    const request = `req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=localhost
      -addext subjectAltName=DNS:localhost -keyout server.key -out server.crt`;
    execFileSync("openssl", request.split(/\s+/), { ...asUser, stdio: "ignore" });
    appendFileSync(path.join(dir, "postgresql.conf"), "ssl = on\n");
  }
  run("pg_ctl", "-o", options, "-l", path.join(dir, "log"), "-w", "start");
  return {
    url: `postgresql://postgres@127.0.0.1:${port}/postgres`,
    /** It holds the socket, and `server.crt`. */
    dir,
    promote: () => void run("pg_ctl", "-w", "promote"),
    stop() {
      run("pg_ctl", "-m", "immediate", "-w", "stop");
      return rm(dir, { recursive: true });
    },
  };
}

/** PgBouncer in transaction mode before a database. It takes its connections in turn, so no session keeps one. */
export async function startPgBouncer(databaseUrl: string, more = "") {
  const { dir, asUser } = serverFolder();
  const url = new URL(databaseUrl);
  const port = await freePort();
  writeFileSync(
    path.join(dir, "settings.ini"),
    `[databases]\n* = host=127.0.0.1 port=${url.port} user=postgres\n[pgbouncer]\nlisten_addr = 127.0.0.1\n` +
      `listen_port = ${port}\nunix_socket_dir =\nauth_type = any\npool_mode = transaction\nserver_round_robin = 1\n${more}\n`,
  );
  const child = spawn(pgbouncerProgram(), ["settings.ini"], asUser);
  const exited = once(child, "close");
  await new Promise((resolve, reject) => {
    child.stderr.on("data", (text) => String(text).includes("process up") && resolve(undefined));
    exited.then(() => reject(new Error("PgBouncer has not started")), reject);
  });
  url.port = String(port);
  return { url: url.href, stop: () => (child.kill("SIGKILL"), exited.then(() => rm(dir, { recursive: true }))) };
}

export async function queryPostgres(url: string, sql: string) {
  const client = new pg.Client(url);
  await client.connect();
  return client.query(sql).finally(() => client.end());
}

/** The URL of a new, empty database on that server. */
export async function createDatabase(serverUrl: string, options = "") {
  const name = `test_${randomUUID().replaceAll("-", "")}`;
  await queryPostgres(serverUrl, `CREATE DATABASE ${name} ${options}`);
  return new URL(`/${name}`, serverUrl).href;
}
