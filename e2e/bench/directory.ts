import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { PAGE } from "@/lib/ldap/connection";
import { startServer } from "../support/server";
import { BASE, group, groupDn, person, READER, startSlapd } from "../support/slapd";
import { asRoot, QUIET } from "./consoles";
import { atEnd, reportRatio, scratch, sideBySide, skip } from "./measure";

const [PEOPLE, GROUPS] = [50_000, 50];
const WHAT = "A sync of 50,000 people that finds nothing to change, against `ldapsearch` reading them";
const READ = ["entryUUID", "uid", "displayName", "cn", "mail", "departmentNumber", "ou"];

/** Everyone has an account, a profile and one role. `ldapsearch` reads the people alone, in pages of the same size. */
export async function benchDirectory() {
  if (!existsSync("/usr/sbin/slapd")) return skip(WHAT, "slapd");
  const uids = Array.from({ length: PEOPLE }, (_, i) => `user${i}`);
  const teams = Array.from({ length: GROUPS }, (_, i) => `team${i}`);
  const slapd = await startSlapd(scratch(), [
    ...uids.map((uid, i) => person(uid, { mail: `${uid}@plant.example`, departmentNumber: `Line ${i % 100}` })),
    ...teams.map((cn, n) =>
      group(
        cn,
        uids.filter((_, i) => i % GROUPS === n),
      ),
    ),
  ]);
  atEnd(slapd.stop);
  const server = await asRoot(await startServer({ ...QUIET, ...slapd.env }));
  atEnd(server.stop);
  const roles = teams.map((name) => ({ name, group: groupDn(name) }));
  await server.post("imports?name=roles.json&apply=true", { version: 1, roles });
  const sync = () => server.post("directory-syncs", { apply: true });
  assert.equal((await sync()).newUsers.length, PEOPLE);

  async function ldapsearch() {
    const bind = ["-x", "-H", slapd.env.GRANTREE_LDAP_URL, "-D", READER.dn, "-w", READER.password];
    const search = ["-LLL", "-b", BASE, "-E", `pr=${PAGE}/noprompt`, "(objectClass=inetOrgPerson)", ...READ];
    assert.deepEqual(await once(spawn("ldapsearch", [...bind, ...search], { stdio: "ignore" }), "exit"), [0, null]);
  }
  reportRatio(WHAT, await sideBySide(7, ldapsearch, async () => assert.equal((await sync()).total, 0)), 2);
}
