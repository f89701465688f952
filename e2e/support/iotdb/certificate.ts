import { generateKeyPairSync, sign, X509Certificate } from "node:crypto";

function der(tag: number, ...parts: Buffer[]) {
  const body = Buffer.concat(parts);
  const { length } = body;
  const size = length < 128 ? [length] : length < 256 ? [0x81, length] : [0x82, length >> 8, length & 255];
  return Buffer.concat([Buffer.from([tag, ...size]), body]);
}

const sequence = (...parts: Buffer[]) => der(0x30, ...parts);
const hex = (text: string) => Buffer.from(text, "hex");

/** A fresh self-signed certificate for 127.0.0.1, so that no private key is kept in the repository. */
export function selfSigned() {
  const { publicKey, privateKey } = generateKeyPairSync("ec", { namedCurve: "P-256" });
  const ecdsaWithSha256 = sequence(der(6, hex("2a8648ce3d040302")));
  const name = sequence(der(0x31, sequence(der(6, hex("550403")), der(0x0c, Buffer.from("IoTDB")))));
  const validity = sequence(der(0x17, Buffer.from("000101000000Z")), der(0x18, Buffer.from("99991231235959Z")));
  const loopback = sequence(der(6, hex("551d11")), der(4, sequence(der(0x87, hex("7f000001")))));
  const [version3, serial] = [der(0xa0, der(2, hex("02"))), der(2, hex("01"))];
  const key = publicKey.export({ type: "spki", format: "der" });
  const body = sequence(version3, serial, ecdsaWithSha256, name, validity, name, key, der(0xa3, sequence(loopback)));
  const signed = sequence(body, ecdsaWithSha256, der(3, hex("00"), sign("sha256", body, privateKey)));
  return {
    cert: new X509Certificate(signed).toString(),
    key: privateKey.export({ type: "pkcs8", format: "pem" }) as string,
  };
}
