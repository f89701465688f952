import { expect, test } from "vitest";
import { provenanceReader } from "./provenance";

const read = provenanceReader({ GRANTREE_TRUSTED_PROXIES: ["10.0.0.0/8", "fd00::1"] });
const from = (remoteAddress, headers) => read({ socket: { remoteAddress }, headers: { host: "inner", ...headers } });

test.each([
  ["192.0.2.1", "198.51.100.1", "192.0.2.1"],
  ["10.0.0.1", undefined, "10.0.0.1"],
  ["::ffff:10.0.0.1", "192.0.2.1", "192.0.2.1"],
  ["fd00::1", "2001:db8::7", "2001:db8::7"],
  ["10.0.0.1", "198.51.100.1, 192.0.2.1, 10.0.0.2", "192.0.2.1"],
  ["10.0.0.1", "198.51.100.1, unknown", "10.0.0.1"],
  ["10.0.0.1", "192.0.2.1:50123", "192.0.2.1"],
  ["10.0.0.1", "[2001:db8::7]:50123", "2001:db8::7"],
  [undefined, "192.0.2.1", ""],
])("a request from %s, forwarded for %s, is from %s", (peer, hops, address) => {
  expect(from(peer, { "x-forwarded-for": hops }).address).toBe(address);
});

test("the scheme and host are forwarded only by a configured proxy", () => {
  const headers = { "x-forwarded-proto": "https", "x-forwarded-host": "Outer.example:443" };
  expect(from("10.0.0.1", headers).origin).toBe("https://outer.example");
  expect(from("192.0.2.1", headers).origin).toBe("http://inner");
});
