import { existsSync, readdirSync } from "node:fs";
import path from "node:path";
import { findOnPath } from "./chromium.mjs";

const DEBIAN = "/usr/lib/postgresql";

/** Where PostgreSQL's server programs are, if they are installed. Debian keeps them off PATH. */
export function postgresFolder() {
  const inDebian = existsSync(DEBIAN)
    ? readdirSync(DEBIAN).map((version) => path.join(DEBIAN, version, "bin/initdb"))
    : [];
  const initdb = inDebian.findLast((file) => existsSync(file)) ?? findOnPath("initdb");
  return initdb && path.dirname(initdb);
}

export const pgbouncerProgram = () =>
  findOnPath("pgbouncer") ?? ["/usr/sbin/pgbouncer"].find((file) => existsSync(file));
