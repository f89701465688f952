import { expect, test } from "vitest";
import { dnKey } from "./dn";

test.each([
  ["UID=Anna,DC=Example", "uid=anna,dc=example"],
  ["CN=Li\\, Wei, OU = Plant", "cn=li\\2C wei,ou=plant"],
  ["cn=\\E5\\BC\\A0\\E4\\B8\\89,ou=a", "cn=张三,ou=a"],
  ["cn=a+uid=b,ou=c", "UID=b+CN=a,ou=c"],
  ["uid=anna,ou=a#'0101'B", "uid=anna,ou=a"],
])("%s is %s", (one, other) => expect(dnKey(one)).toBe(dnKey(other)));

test.each([
  ["cn=a\\,ou=b,dc=c", "cn=a,ou=b,dc=c"],
  ["cn=a\\+uid=b,dc=c", "cn=a+uid=b,dc=c"],
  ["cn=a\\\\,ou=b", "cn=a\\,ou=b"],
])("%s is not %s", (one, other) => expect(dnKey(one)).not.toBe(dnKey(other)));
