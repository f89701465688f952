const NEEDS_PARSING = /[\\+#]|\s[,=]|[,=]\s/;

const unescaped = (value: string): string =>
  value.replace(/((?:\\[\da-f]{2})+)|\\(.)/gis, (_, hex: string | undefined, character: string) =>
    hex ? Buffer.from(hex.replaceAll("\\", ""), "hex").toString() : character,
  );

const partsOf = (text: string, separator: string): string[] =>
  text.match(new RegExp(String.raw`(?:\\.|[^\\${separator}])+`, "gs")) ?? [];

function pairKey(pair: string): string {
  const at = pair.indexOf("=");
  const value = unescaped(pair.slice(at + 1)).trim();
  return `${pair.slice(0, at).trim()}=${value.replace(/[\\,+]/g, "\\$&")}`;
}

/** The same for every spelling of one DN: `CN=Li\, Wei, OU=Plant` and `cn=li\2C wei,ou=plant`. */
export function dnKey(dn: string): string {
  if (!NEEDS_PARSING.test(dn)) return dn.toLowerCase();
  // A value of `uniqueMember` may end in a bit string.
  const names = partsOf(dn.replace(/#'[01]*'B$/, ""), ",");
  return names
    .map((name) =>
      partsOf(name, "+")
        .map((pair) => pairKey(pair).toLowerCase())
        .sort()
        .join("+"),
    )
    .join();
}
