import { execFile, execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, writeFileSync } from "node:fs";
import { connect } from "node:net";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { promisify } from "node:util";
import { freePort } from "./ports";

export const BASE = "dc=plant,dc=example";
export const READER = { dn: `cn=reader,${BASE}`, password: "reads-only" };
const MANAGER = ["-x", "-D", `cn=manager,${BASE}`, "-w", "manages"];

export const personDn = (uid: string) => `uid=${uid},ou=people,${BASE}`;
export const groupDn = (cn: string) => `cn=${cn},ou=groups,${BASE}`;

const line = (name: string, value: string) => `${name}:: ${Buffer.from(value).toString("base64")}\n`;

function entry(dn: string, attributes: Record<string, string | string[]>) {
  const lines = Object.entries(attributes).flatMap(([name, values]) => [values].flat().map((each) => line(name, each)));
  return `${line("dn", dn)}${lines.join("")}\n`;
}

export const person = (uid: string, more: Record<string, string> = {}) =>
  entry(personDn(uid), { objectClass: "inetOrgPerson", uid, cn: `Person ${uid}`, sn: uid, ...more });

/** A member is a login name, or a DN. */
const memberDn = (member: string) => (member.includes("=") ? member : personDn(member));

export const group = (cn: string, members: string[]) =>
  entry(groupDn(cn), { objectClass: "groupOfNames", cn, member: members.map(memberDn) });

const TOP = [
  entry(BASE, { objectClass: ["dcObject", "organization"], dc: "plant", o: "Plant" }),
  entry(READER.dn, { objectClass: "person", cn: "reader", sn: "reader", userPassword: READER.password }),
  ...["people", "groups"].map((ou) => entry(`ou=${ou},${BASE}`, { objectClass: "organizationalUnit", ou })),
];

interface Options {
  /** Lines for the database's part of slapd.conf, in place of the one that lifts the limit on a paged search. */
  readonly rules?: string;
  readonly tls?: { readonly cert: string; readonly key: string };
}

const configuration = (dir: string, { rules = "limits users size.prtotal=unlimited", tls }: Options) => `
${["core", "cosine", "inetorgperson"].map((name) => `include /etc/ldap/schema/${name}.schema`).join("\n")}
modulepath /usr/lib/ldap
moduleload back_mdb
moduleload ppolicy
${tls ? `TLSCertificateFile ${tls.cert}\nTLSCertificateKeyFile ${tls.key}` : ""}
database mdb
suffix "${BASE}"
rootdn "cn=manager,${BASE}"
rootpw manages
directory ${dir}/data
maxsize 1073741824
dbnosync
index objectClass eq
${rules}
`;

const answers = (port: number) =>
  new Promise((resolve) => {
    const socket = connect(port, "127.0.0.1", () => resolve(socket.destroy())).on("error", () => resolve(false));
  });

/** Debian's slapd on loopback, with these entries and its files in `dir`. The caller stops it. */
export async function startSlapd(dir: string, entries: string[], options: Options = {}) {
  const [conf, ldif] = [path.join(dir, "slapd.conf"), path.join(dir, "entries.ldif")];
  mkdirSync(path.join(dir, "data"));
  writeFileSync(conf, configuration(dir, options));
  writeFileSync(ldif, [...TOP, ...entries].join(""));
  await promisify(execFile)("/usr/sbin/slapadd", ["-q", "-f", conf, "-l", ldif]);
  const [port, tlsPort] = [await freePort(), await freePort()];
  const [url, tlsUrl] = [`ldap://127.0.0.1:${port}`, `ldaps://127.0.0.1:${tlsPort}`];
  const child = spawn("/usr/sbin/slapd", ["-d", "0", "-f", conf, "-h", options.tls ? `${tlsUrl} ${url}` : url], {
    stdio: ["ignore", "ignore", "inherit"],
  });
  const exited = once(child, "exit");
  while (!(await answers(port))) {
    if (child.exitCode !== null) throw new Error(`slapd ended with ${child.exitCode}`);
    await sleep(50);
  }
  const modify = (input: string) => void execFileSync("ldapmodify", ["-a", "-H", url, ...MANAGER], { input });
  const change = (dn: string, op: string, name: string, values: string[]) =>
    modify(`dn: ${dn}\nchangetype: modify\n${op}: ${name}\n${values.map((each) => line(name, each)).join("")}`);
  return {
    port,
    tlsUrl,
    env: {
      GRANTREE_LDAP_URL: url,
      GRANTREE_LDAP_USER: READER.dn,
      GRANTREE_LDAP_PASSWORD: READER.password,
      GRANTREE_LDAP_BASE: BASE,
    },
    /** Takes LDIF. An entry without a `changetype` is added. */
    modify,
    set: (dn: string, name: string, ...values: string[]) => change(dn, "replace", name, values),
    join: (cn: string, ...members: string[]) => change(groupDn(cn), "add", "member", members.map(memberDn)),
    leave: (cn: string, ...members: string[]) => change(groupDn(cn), "delete", "member", members.map(memberDn)),
    remove: (...dns: string[]) => modify(dns.map((dn) => `dn: ${dn}\nchangetype: delete\n\n`).join("")),
    async stop(signal: NodeJS.Signals = "SIGKILL") {
      child.kill(signal);
      await exited;
    },
  };
}
