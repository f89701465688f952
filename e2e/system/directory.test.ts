import { once } from "node:events";
import { existsSync } from "node:fs";
import { writeFile } from "node:fs/promises";
import { connect, createServer } from "node:net";
import path from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { PAGE } from "@/lib/ldap/connection";
import { searchGroups } from "@/lib/services/directory/status";
import { openInstallation, refusalOf, scratchDir } from "../support/installation";
import { selfSigned } from "../support/iotdb/certificate";
import { grantree, serve } from "../support/processes";
import { BASE, group, groupDn, person, personDn, startSlapd } from "../support/slapd";
import { following } from "../support/syncing";

const MANY = Array.from({ length: 2 * PAGE + 100 }, (_, i) => `user${i}`);
const FEW = ["anna", "boris", "chen"];
const crewOf = (uids) => [...uids.map((uid) => person(uid)), group("crew", uids)];

async function started(entries, options?) {
  const slapd = await startSlapd(scratchDir(), entries, options);
  onTestFinished(() => slapd.stop());
  return slapd;
}

const consoleOn = async (env) => following(await openInstallation(env), { crew: groupDn("crew") });

describe.skipIf(!existsSync("/usr/sbin/slapd") && process.env.CI !== "true")("on slapd", () => {
  test("joiners, movers and leavers, through groups that contain each other", async () => {
    const slapd = await started([
      person("anna", { displayName: "安娜", mail: "anna@plant.example", departmentNumber: "Line 1" }),
      ...["boris", "chen", "dora", "elsewhere"].map((uid) => person(uid)),
      group("crew", ["anna", "dora", groupDn("night")]),
      group("night", [`UID=Boris, OU=People, ${BASE}`, "chen", groupDn("crew")]),
    ]);
    const { sync, members, attributes, allowed, sql, runtime } = await consoleOn(slapd.env);
    expect((await sync()).newUsers).toEqual(["anna", "dora", "boris", "chen"]);
    expect(attributes("anna")).toMatchObject({ fullName: "安娜", email: "anna@plant.example", department: "Line 1" });
    expect(await runtime.store.read.password.count()).toBe(1);
    expect((await sync()).statementCount).toBe(0);

    slapd.modify(`dn: ${personDn("anna")}\nchangetype: modrdn\nnewrdn: uid=anna_li\ndeleteoldrdn: 1\n`);
    slapd.set(personDn("anna_li"), "mail", "li@plant.example");
    slapd.join("crew", "anna_li");
    slapd.leave("night", "boris");
    slapd.remove(personDn("chen"));
    slapd.set(personDn("dora"), "pwdAccountLockedTime", "000001010000Z");
    await sync();
    expect((await sql("LIST USER")).flat()).toEqual(["anna", "boris", "chen", "dora", "root"]);
    expect([members("crew"), attributes("anna").email]).toEqual([["anna"], "li@plant.example"]);
    expect(["boris", "chen", "dora"].map((user) => attributes(user).suspended)).toEqual([undefined, "true", "true"]);
    expect(await allowed("boris", "READ_DATA", "root.crew.a")).toBe(false);
  });

  test.each(["SIGKILL", "SIGTERM"])("it reads every page, and %s in the middle changes nothing", async (signal) => {
    const slapd = await started(crewOf(MANY));
    let left = Infinity;
    const relay = createServer((near) => {
      const far = connect(slapd.port, "127.0.0.1");
      for (const socket of [near, far]) socket.on("error", () => near.destroy());
      near.pipe(far);
      far.on("end", () => near.end());
      far.on("data", async (bytes) => {
        far.pause();
        if ((left -= bytes.length) < 0) await slapd.stop(signal);
        near.write(bytes);
        far.resume();
      });
    }).listen(0, "127.0.0.1");
    await once(relay, "listening");
    onTestFinished(() => void relay.close());
    const GRANTREE_LDAP_URL = `ldap://127.0.0.1:${relay.address().port}`;
    const { sync, members, revision, status } = await consoleOn({ ...slapd.env, GRANTREE_LDAP_URL });
    await sync();
    expect(members("crew")).toHaveLength(MANY.length);

    slapd.remove(personDn("user0"));
    const before = revision();
    left = 20_000;
    expect(await refusalOf(sync)).toMatchObject({ key: "directory.refusal.cut" });
    expect([revision(), (await status()).lastRun.outcome]).toEqual([before, "failed"]);
    expect((await refusalOf(sync)).code).toBe(502);
  });

  test.each([
    ["limit", MANY, "", {}],
    ["nobody", FEW, `access to dn.children="ou=people,${BASE}" by * none\naccess to * by * read`, {}],
    ["noId", FEW, "access to attrs=entryUUID by * none\naccess to * by * read", {}],
    ["noGroup", FEW, `access to dn.children="ou=groups,${BASE}" by * none\naccess to * by * read`, {}],
    ["sameId", FEW, "", { GRANTREE_LDAP_ATTRIBUTES: "id=objectClass" }],
    ["noBase", FEW, "", { GRANTREE_LDAP_BASE: `ou=nowhere,${BASE}` }],
    ["credentials", FEW, "", { GRANTREE_LDAP_PASSWORD: "hunter2" }],
    ["noTls", FEW, "", { GRANTREE_LDAP_STARTTLS: "true" }],
    ["needsTls", FEW, "security simple_bind=128", {}],
  ])("a reading that ends in %s changes nothing", async (reason, uids, rules, env) => {
    const slapd = await started(crewOf(uids), { rules });
    const { sync, revision } = await consoleOn({ ...slapd.env, ...env });
    const before = revision();
    expect([(await refusalOf(sync))?.key, revision()]).toEqual([`directory.refusal.${reason}`, before]);
  });

  test("LDAPS and StartTLS trust the site's CA, and no other", async () => {
    const [dir, own] = [scratchDir(), selfSigned()];
    const tls = { cert: path.join(dir, "cert.pem"), key: path.join(dir, "key.pem") };
    await Promise.all([writeFile(tls.cert, own.cert), writeFile(tls.key, own.key)]);
    const slapd = await started(crewOf(FEW), { tls, rules: "security simple_bind=128" });
    for (const GRANTREE_LDAP_URL of [slapd.tlsUrl, slapd.env.GRANTREE_LDAP_URL]) {
      const { preview, runtime } = await consoleOn({ ...slapd.env, GRANTREE_LDAP_URL, GRANTREE_LDAP_CA: tls.cert });
      expect((await preview()).newUsers).toEqual(FEW);
      runtime.settings.GRANTREE_LDAP_CA = selfSigned().cert;
      expect((await refusalOf(preview)).values.cause).toMatch(/certificate/);
    }
  });

  test("filters and attributes can be set, and a search's text is only text", async () => {
    const slapd = await started([
      person("anna", { employeeNumber: "e1001", employeeType: "员工" }),
      person("boris", { employeeNumber: "e1002", employeeType: "guest" }),
      ...["crew", "a*b (夜班)"].map((cn) => group(cn, ["anna", "boris"])),
    ]);
    const { preview, as } = await consoleOn({
      ...slapd.env,
      GRANTREE_LDAP_PEOPLE_FILTER: "(&(objectClass=inetOrgPerson)(employeeType=员工))",
      GRANTREE_LDAP_ATTRIBUTES: "login=employeeNumber",
    });
    expect((await preview()).newUsers).toEqual(["e1001"]);
    const found = async (search) => (await searchGroups(await as("root"), { search })).found.map(({ name }) => name);
    expect(await found("")).toHaveLength(2);
    for (const search of ["*", "(夜"]) expect(await found(search)).toEqual(["a*b (夜班)"]);
    for (const search of ["x)(cn=*", "\\2a"]) expect(await found(search)).toEqual([]);
  });

  test("`grantree sync` exits as `plan` does, a token releases no hold, and the metric tells of it", async () => {
    const uids = MANY.slice(0, 10);
    const slapd = await started(crewOf(uids));
    const server = await serve({ ...slapd.env, GRANTREE_METRICS_TOKEN: "sixteen-characters" });
    const tokenTo = async (scope) => (await server.call("POST", "tokens", { service: scope, scope })).body.token;
    const [reads, changes] = [await tokenTo("read"), await tokenTo("change")];
    const run = (args, input?) =>
      grantree({ GRANTREE_URL: server.url, GRANTREE_TOKEN: changes }, args.split(" "), input);
    const post = (body, token) => server.send("POST", "directory-syncs", body, token);
    await run("apply -", `version: 1\nroles: [{ name: crew, group: "${groupDn("crew")}" }]`);
    expect(await run("sync")).toMatchObject({ code: 2, output: expect.stringContaining("GRANT ROLE crew TO user9;") });
    expect((await post({ apply: true }, reads)).status).toBe(403);
    expect([(await run("sync --apply")).code, await run("sync")]).toEqual([
      0,
      { code: 0, output: "Nothing differs.\n" },
    ]);

    slapd.remove(...uids.slice(0, 6).map(personDn));
    expect(await run("sync --apply")).toMatchObject({ code: 2, output: expect.stringContaining("6 of the 10") });
    const confirming = { apply: true, expected: (await post({}, reads)).body.fingerprint };
    expect(await post(confirming, changes)).toMatchObject({ status: 409, body: { applied: false } });
    const metrics = await fetch(`${server.url}/metrics`, { headers: { authorization: "Bearer sixteen-characters" } });
    expect(await metrics.text()).toMatch(/directory_last_sync_timestamp_seconds\{outcome="held"\} [1-9]/);
    expect((await post(confirming, await server.token("root"))).body.applied).toBe(true);

    await slapd.stop();
    expect((await run("sync --apply")).code).toBe(1);
    expect(await post({}, reads)).toMatchObject({ status: 422, body: { errors: [{ line: 0 }] } });
    expect((await server.call("GET", "directory-syncs")).body.last.outcome).toBe("failed");
    expect(server.output()).not.toContain(slapd.env.GRANTREE_LDAP_PASSWORD);
  });
});
