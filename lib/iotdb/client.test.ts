import { createServer } from "node:net";
import { expect, onTestFinished, test } from "vitest";
import { selfSigned } from "@/e2e/support/iotdb/certificate";
import { listen } from "@/e2e/support/iotdb/listen";
import { scriptedIotdb } from "@/e2e/support/iotdb/scripted";
import { refusalOf } from "@/e2e/support/installation";
import { freePort } from "@/e2e/support/ports";
import { Client } from "./client";
import { parseUrl } from "./endpoint";

function clientOf(url, more = {}, account = { user: "root", password: "root" }) {
  const client = new Client({ ...parseUrl(url), timeoutMs: 30_000, ...more }, account);
  onTestFinished(() => client.close());
  return client;
}

const reasonOf = async (client) => (await refusalOf(() => client.query("LIST USER")))?.key.split(".").at(-1);

test("an address has port 6667 unless it says otherwise", () => {
  expect(parseUrl("iotdbs://plant-1,[::1],[fe80::1]:7,10.0.0.2:6668/")).toEqual({
    tls: true,
    addresses: [
      { host: "plant-1", port: 6667 },
      { host: "::1", port: 6667 },
      { host: "fe80::1", port: 7 },
      { host: "10.0.0.2", port: 6668 },
    ],
  });
});

test.each([
  ["binary", 12_345],
  ["binary", 10_000],
  ["compact", 5001],
])("over the %s protocol, %i rows of every type arrive, page after page", async (protocol, length) => {
  const iotdb = await scriptedIotdb({ protocol });
  const rows = Array.from({ length }, (_, i) => [i, i % 3 === 1 ? null : `工厂${i}`, i % 2 === 0]);
  iotdb.override = () => ({ code: 200, columns: ["Id", "Name", "Even"], rows });
  expect((await clientOf(iotdb.url).query("SHOW")).rows).toEqual(rows);
});

test("it goes on to the next address, at the start and when a node goes", async () => {
  const [first, second] = [await scriptedIotdb(), await scriptedIotdb()];
  const client = clientOf(`iotdb://127.0.0.1:${await freePort()},${first.address},${second.address}`);
  expect((await client.query("SHOW CLUSTERID")).rows).toEqual([[first.clusterId]]);
  first.stop();
  expect((await client.query("SHOW CLUSTERID")).rows).toEqual([[second.clusterId]]);
  second.stop();
  expect(await reasonOf(client)).toBe("unreachable");
});

test("a question is asked again when the connection breaks, and a change never", async () => {
  const iotdb = await scriptedIotdb();
  const client = clientOf(iotdb.url);
  const breakOnce = () => (iotdb.override = () => void (iotdb.hangUp(), (iotdb.override = undefined)));
  breakOnce();
  expect((await client.query("LIST USER")).rows).toEqual([[0, "root"]]);
  breakOnce();
  expect((await refusalOf(() => client.send("CREATE ROLE crew"))).code).toBe(503);
  expect(iotdb.heard.map(({ sql }) => sql)).toEqual(["LIST USER", "LIST USER", "CREATE ROLE crew"]);
});

test("a server that never answers is given up", async () => {
  const silent = await listen(createServer());
  onTestFinished(silent.stop);
  const refusal = await refusalOf(() => clientOf(silent.url, { timeoutMs: 50 }).query("LIST USER"));
  expect(refusal.values).toEqual({ address: silent.address, reason: "ETIMEDOUT" });
});

test("TLS trusts the given authority and no other", async () => {
  const tls = selfSigned();
  const iotdb = await scriptedIotdb({ tls });
  const url = `iotdbs://${iotdb.address}`;
  expect(await reasonOf(clientOf(url))).toBe("certificate");
  expect(await reasonOf(clientOf(url, { ca: selfSigned().cert }))).toBe("certificate");
  expect(await reasonOf(clientOf(url.replace("127.0.0.1", "localhost"), { ca: tls.cert }))).toBe("certificate");
  expect(iotdb.heard).toEqual([]);
  expect(await reasonOf(clientOf(url, { ca: tls.cert }))).toBeUndefined();
});

test("a wrong password, another kind of server and an unsupported version are each named", async () => {
  const web = await listen(createServer((socket) => socket.end("HTTP/1.1 400 Bad Request\r\n\r\n")));
  onTestFinished(web.stop);
  expect(await reasonOf(clientOf(web.url))).toBe("notIotdb");
  const { url } = await scriptedIotdb();
  expect(await reasonOf(clientOf(url, {}, { user: "root", password: "wrong" }))).toBe("credentials");
  expect(await reasonOf(clientOf(url, {}, { user: "nobody", password: "wrong" }))).toBe("credentials");
  for (const version of ["0.13.4", "1.2.2", "3.0.0"]) {
    const refusal = await refusalOf(async () => clientOf((await scriptedIotdb({ version })).url).query("LIST USER"));
    expect(refusal).toMatchObject({ key: "server.refusal.unsupported", values: { version } });
  }
});
