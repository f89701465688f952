import { X509Certificate } from "node:crypto";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { get } from "node:https";
import path from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { scratchDir } from "../support/installation";
import { selfSigned } from "../support/iotdb/certificate";
import { startServer } from "../support/server";

test("it serves HTTPS, reads a renewed certificate on SIGHUP, and keeps the old one if the new is bad", async () => {
  const dir = scratchDir();
  const env = { GRANTREE_TLS_CERT: path.join(dir, "cert.pem"), GRANTREE_TLS_KEY_FILE: path.join(dir, "key.pem") };
  const save = ({ cert, key }) => {
    writeFileSync(env.GRANTREE_TLS_CERT, cert);
    writeFileSync(env.GRANTREE_TLS_KEY_FILE, key);
  };
  const [first, second] = [selfSigned(), selfSigned()];
  save(first);
  const server = await startServer(env);
  onTestFinished(() => server.stop("SIGKILL"));
  async function expectServing({ cert }) {
    const [response] = await once(get(`${server.url}/api/v1/health`, { ca: cert, agent: false }), "response");
    expect(response.socket.getPeerCertificate().fingerprint256).toBe(new X509Certificate(cert).fingerprint256);
    expect([response.resume().statusCode, response.headers["strict-transport-security"]]).toEqual([
      200,
      "max-age=31536000",
    ]);
  }
  async function renew(pair, logged) {
    save(pair);
    server.process.kill("SIGHUP");
    await expect.poll(server.output, { timeout: 20_000 }).toContain(logged);
  }
  await expectServing(first);
  await renew(second, "the certificate was read again");
  await expectServing(second);
  await renew({ cert: first.cert, key: second.key }, "the old one stays in use");
  await expectServing(second);
  expect(server.output()).not.toContain("PRIVATE KEY-----");
});

test("a key of another certificate stops the start", async () => {
  await expect(
    startServer({ GRANTREE_TLS_CERT: selfSigned().cert, GRANTREE_TLS_KEY: selfSigned().key }),
  ).rejects.toThrow("GRANTREE_TLS_KEY: expected the unencrypted private key of GRANTREE_TLS_CERT");
});
