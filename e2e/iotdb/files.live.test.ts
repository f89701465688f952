import { expect, test } from "vitest";
import { exportInput, exportRights } from "@/lib/services/files/exports";
import { issueLinks, redeemLink } from "@/lib/services/links/links";
import { apply, plan } from "../support/files";
import { openInstallation, refusalOf } from "../support/installation";
import { emptyIotdb, openConnected } from "../support/iotdb/live";

const USERS = ["anna", "0012", "=1+2", "select"];
const ROLES = ["crew", "null", "ROOT"];

const FILE = `version: 1
roles:
  - name: crew
    owners: [anna]
    grants:
      - { privilege: WRITE, path: root.ln.**, grantOption: true }
      - { privilege: READ_DATA, path: "root.工厂.\`a-b\`.\`007\`.**" }
  - { name: "null", grants: [{ privilege: READ_SCHEMA, path: root.select.null.true }] }
  - { name: ROOT, grants: [{ privilege: READ_DATA, path: root.1d.12ab }] }
users:
  - { name: anna, roles: [crew, "null"] }
  - { name: 0012, roles: [{ name: crew, until: 2097-01-01 }], grants: [{ privilege: READ, path: root.sgcc.wf03.status }] }
  - { name: =1+2, roles: [ROOT] }
  - { name: select, grants: [{ privilege: WRITE_DATA, path: root.ln.wf01.** }] }`;

const exported = async (it, format) => (await exportRights(await it.as("root"), exportInput.parse({ format }))).text;

/** Every holder's privileges and every user's roles, as `sql` lists them. Servers differ in their backquotes. */
async function rightsBy(sql) {
  const questions = [
    ...USERS.flatMap((user) => [`LIST PRIVILEGES OF USER \`${user}\``, `LIST ROLE OF USER \`${user}\``]),
    ...ROLES.map((role) => `LIST PRIVILEGES OF ROLE \`${role}\``),
  ];
  const rights = [];
  for (const question of questions) {
    for (const row of await sql(question)) rights.push(`${question}: ${row.join(" ").replaceAll("`", "")}`);
  }
  return rights.sort();
}

async function standalone() {
  const installation = await openInstallation();
  expect((await apply(installation, FILE)).errors).toEqual([]);
  return installation;
}

test("a file from a standalone console gives the same rights on the real server, and a link the password", async () => {
  const [source, iotdb] = [await standalone(), await emptyIotdb()];
  const connected = await openConnected(iotdb);
  const file = await exported(source, "yaml");
  expect(await apply(connected, file)).toMatchObject({ applied: true, errors: [] });
  expect(await rightsBy(iotdb.sql)).toEqual(await rightsBy(source.sql));
  expect(await connected.compare()).toBe(0);
  // Where there are tables, an export also says who has no table grant.
  expect((await exported(connected, "yaml")).replaceAll("    tableGrants: []\n", "")).toBe(file);

  const { links } = await issueLinks(await connected.as("root"), ["anna"], "", "api");
  const redeem = (password) =>
    refusalOf(() => redeemLink(connected.runtime, { token: links[0].url.split("#")[1], password }, { address: null }));
  const outcomes = await Promise.all([redeem("Chosen-12345"), redeem("Chosen-67890")]);
  expect(outcomes.filter(Boolean)).toMatchObject([{ code: 410 }]);
  const password = outcomes[0] ? "Chosen-67890" : "Chosen-12345";
  expect(await iotdb.admits("anna", password)).toBe(true);
  expect((await plan(connected, `ALTER USER anna SET PASSWORD '${password}'`)).total).toBe(0);
});

test("the SQL export runs on the real server, once its users are given passwords", async () => {
  const [source, iotdb] = [await standalone(), await emptyIotdb()];
  const script = (await exported(source, "sql")).replace(/^-- (CREATE USER .*) '\*\*\*'/gm, "$1 'Passwd-12345'");
  await iotdb.sql(script);
  expect(await rightsBy(iotdb.sql)).toEqual(await rightsBy(source.sql));
});
