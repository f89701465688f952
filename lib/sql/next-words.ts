import type { Dialect } from "@/lib/core/model/scope";
import { splitScript } from "./script";
import { tokenize } from "./tokens";

/** What may come next in a statement: keywords, or something of the installation's. */
export type Expectation =
  readonly string[] | "user" | "role" | "privilege" | "privilegeOrRole" | "path" | "scope" | "database";

// Tried in order against the statement so far, with one space between its tokens and each path shortened to PATH.
const EXPECTATIONS: readonly [RegExp, Expectation][] = [
  [/^$/, ["GRANT", "REVOKE", "LIST", "CREATE", "DROP", "ALTER"]],
  [/^(?:CREATE|DROP)$/, ["USER", "ROLE"]],
  [/^ALTER$/, ["USER"]],
  [/^ALTER USER \S+$/, ["SET PASSWORD"]],
  [/^LIST$/, ["USER", "ROLE", "PRIVILEGES OF"]],
  [/^LIST USER$/, ["OF ROLE"]],
  [/^LIST ROLE$/, ["OF USER"]],
  [/^LIST PRIVILEGES OF$| PATH (?:TO|FROM)$/, ["USER", "ROLE"]],
  [/^(?:GRANT|REVOKE)$/, "privilegeOrRole"],
  [/^(?:GRANT|REVOKE) ROLE \S+ (?:TO|FROM)$|(?:DROP|ALTER|OF|TO|FROM) USER$/, "user"],
  [/(?:^DROP|^GRANT|^REVOKE|OF|TO|FROM) ROLE$/, "role"],
  [/^GRANT (?:ROLE \S+|.* PATH)$/, ["TO"]],
  [/^REVOKE (?:ROLE \S+|.* PATH)$/, ["FROM"]],
  [/^GRANT .* TO (?:USER|ROLE) \S+$/, ["WITH GRANT OPTION"]],
  [/ (?:ON|PATH ,)$|^(?!REVOKE).* (?:FROM|INTO|TIMESERIES)$/, "path"],
  [/^(?:GRANT|REVOKE)(?: \w+ ,)+$/, "privilege"],
  [/^(?:GRANT|REVOKE)(?: \w+ ,)* \w+$/, ["ON"]],
];

// Tried before those, in the table dialect.
const ON_TABLES: readonly [RegExp, Expectation][] = [
  [/^(?:GRANT|REVOKE) .* ON$/, "scope"],
  [/ ON DATABASE$|^USE$/, "database"],
  [/^REVOKE GRANT OPTION FOR$/, "privilege"],
  [/^REVOKE GRANT$/, ["OPTION FOR"]],
  [/^GRANT (?:.* )?(?:SYSTEM|SECURITY)$/, ["TO"]],
  [/^REVOKE (?:.* )?(?:SYSTEM|SECURITY)$/, ["FROM"]],
  [/^(?:GRANT|REVOKE) (?:.* )?(?:SYSTEM|SECURITY|ALL) (?:TO|FROM)$/, ["USER", "ROLE"]],
  [/^(?!REVOKE).* (?:FROM|INTO)$/, []],
];

const PLACES = {
  tree: /(?<=(?:ON|,) )ROOT(?: \. (?:[^\s,*]+|\*)(?: \*)*)*/g,
  table: /(?<= ON )(?:(?:TABLE )?\w+ \. \w+|DATABASE \w+|ANY)/g,
};

const LOOKS_BACK = 2000;

/** What could be typed after this text, which ends where a word or path starts. */
export function expectationAfter(before: string, dialect: Dialect = "tree"): Expectation {
  const recent = before.slice(-LOOKS_BACK);
  const piece = [...splitScript(recent)].at(-1);
  const open = piece && !recent.slice(piece.to).includes(";") ? piece.text : "";
  const words = [...tokenize(open)]
    .filter(({ kind }) => kind !== "comment")
    .map(({ kind, text }) => (kind === "word" || kind === "symbol" ? text.toUpperCase() : "NAME"));
  const shape = words.join(" ").replace(PLACES[dialect], "PATH");
  return (
    [...(dialect === "table" ? ON_TABLES : []), ...EXPECTATIONS].find(([pattern]) => pattern.test(shape))?.[1] ?? []
  );
}
