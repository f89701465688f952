import fc from "fast-check";
import { expect, test } from "vitest";
import { nodeName } from "@/e2e/support/arbitraries";
import { childOf, quoteNode, ROOT } from "@/lib/core/model/path";
import { PRIVILEGES } from "@/lib/core/model/privilege";
import { attempt } from "@/lib/core/model/refusal";
import { maskPasswords } from "./mask";
import { parseStatement } from "./parse";
import { FOR_PEOPLE, printCommand, printQuestion, quoteString } from "./print";
import { splitScript } from "./script";

const name = fc.oneof(
  fc.stringMatching(/^[A-Za-z0-9!@#$%^&*()_+\-=]{4,12}$/),
  fc.constantFrom("root", "user", "role", "1234", "1e10", "with", "grant"),
);
const path = fc
  .tuple(fc.array(nodeName, { maxLength: 3 }), fc.constantFrom("", ".**"))
  .map(([nodes, end]) => nodes.map(quoteNode).reduce(childOf, ROOT) + end);
const of = (types, fields) => fc.record({ type: fc.constantFrom(...types), ...fields });
const holder = fc.record({ kind: fc.constantFrom("user", "role"), name });
const granted = {
  holder,
  privileges: fc.array(fc.constantFrom(...PRIVILEGES, "ALL"), { minLength: 1, maxLength: 3 }),
  paths: fc.array(path, { minLength: 1, maxLength: 3 }),
};
const command = fc.oneof(
  of(["createUser", "setPassword"], { user: name, password: fc.string() }),
  of(["dropUser"], { user: name }),
  of(["createRole", "dropRole"], { role: name }),
  of(["addMember", "removeMember"], { user: name, role: name }),
  of(["grant"], { ...granted, grantOption: fc.boolean() }),
  of(["revoke"], granted),
);
const question = fc.oneof(
  of(["listUsers", "listRoles"], {}),
  of(["listUsers"], { role: name }),
  of(["listRoles"], { user: name }),
  of(["listPrivileges"], { holder }),
);
const print = (each) =>
  each.type.startsWith("list")
    ? printQuestion(each)
    : printCommand(each, { ...FOR_PEOPLE, password: () => quoteString(each.password) });

test("a printed script reads back as the same statements, with semicolons or without", () => {
  fc.assert(
    fc.property(
      fc.array(fc.oneof(command, question), { minLength: 1, maxLength: 4 }),
      fc.constantFrom(";", "\n", "; -- a; b\r\n"),
      (list, between) => {
        const read = [...splitScript(list.map(print).join(between))].map(({ text }) => parseStatement(text));
        expect(read.map((each) => each.command ?? each.question)).toEqual(list);
      },
    ),
    { numRuns: 1000 },
  );
});

test("a script's statements may span lines, and know where they start", () => {
  const script =
    "-- first\nGRANT READ\n  ON root.a.**\n  TO USER anna WITH\nGRANT OPTION\n\n/* ; */ LIST USER\nLIST ROLE;;";
  expect([...splitScript(script)].map(({ line, text }) => [line, text.split(/\s/).at(-1)])).toEqual([
    [2, "OPTION"],
    [7, "USER"],
    [8, "ROLE"],
  ]);
});

test.each([
  ["GRANT READ ON root.a TO «anna»", "expected"],
  ["GRANT READ ON «root.wf-01.**» TO USER anna", "pathNeedsQuotes"],
  ["GRANT READ ON «root.a.» TO USER anna", "pathEmptyNode"],
  ["CREATE USER «ops-team» 'passwd1'", "nameNeedsQuotes"],
  ["CREATE USER anna «passwd1»", "passwordNeedsQuotes"],
  ["CREATE USER anna «'passwd1»", "unclosed"],
  ["CREATE USER anna «‘»passwd1’", "fullWidth"],
  ["GRANT READ«，»WRITE ON root.a TO USER anna", "fullWidth"],
  ["LIST«　»USER", "fullWidth"],
  ["LIST USER«；»", "fullWidth"],
  ["DROP USER anna«；»", "fullWidth"],
  ["LIST USER«;» LIST ROLE", "oneStatement"],
  ["«FROB»", "unknownStatement"],
])("%s is refused at the marked place: %s", (marked, reason) => {
  const { refusal } = attempt(() => parseStatement(marked.replace(/[«»]/g, "")));
  expect(refusal.key.split(".").at(-1)).toBe(reason);
  expect(refusal.span).toEqual({ from: marked.indexOf("«"), to: marked.indexOf("»") - 1 });
});

test("stray spaces are accepted", () => {
  expect(parseStatement(" grant\u00a0read ,write on root. a .** , root.b to user anna ; ").command.paths).toEqual([
    "root.a.**",
    "root.b",
  ]);
});

test.each([
  "CREATE USER anna 'S3cret'",
  'alter user `a-b!` set password "S3cret";',
  "CREATE USER anna S3cret",
  "CREATE USER anna-S3cret",
  "CREATE USER anna 'S3cret",
  "CREATE USER anna ‘S3cret’",
  "CREATE USER anna　S3cret",
  "CREATE　USER　anna　S3cret",
  "CREATE USER anna 'it'S3cret'",
  "CREATE USER anna IDENTIFIED BY 'S3cret'",
  "CRATE USER anna S3cret",
  "CREATE USR anna 'S3cret'",
  "ALTER USER anna PASSWORD S3cret",
  "ALTER anna SET PASSWORD 'S3cret'",
  "LIST USER\nCREATE USER anna 'S3cret'",
  "LIST USER CREATE USER anna 'S3cret'",
  "LIST USER -- CREATE USER anna 'S3cret'\nOF ROLE team",
])("neither what is remembered of %j nor its refusal holds the password", (text) => {
  expect(maskPasswords(text)).not.toContain("S3cret");
  expect(JSON.stringify(attempt(() => parseStatement(text)).refusal ?? {})).not.toContain("S3cret");
});

test.each([
  ["CREATE USER anna 'S3cret';\nLIST USER", "CREATE USER anna '***';\nLIST USER"],
  [
    "INSERT INTO root.user.d(time, password) VALUES(1, 'on')",
    "INSERT INTO root.user.d(time, password) VALUES(1, 'on')",
  ],
  ["GRANT READ ON root.password TO USER user1", "GRANT READ ON root.password TO USER user1"],
])("masking %j leaves the rest", (text, masked) => {
  expect(maskPasswords(text)).toBe(masked);
});

test("any text gives a statement or a refusal that points inside it", () => {
  const bit = fc.constantFrom(
    ..."GRANT|REVOKE|CREATE|ALTER|LIST|USER|ROLE|ON|TO|READ|root|anna|.|,|;|*|`|'|\"|-|/|(|，|\n|\0|\ud800".split("|"),
  );
  fc.assert(
    fc.property(
      fc.oneof(command.map(print), fc.constant("")),
      fc.nat(),
      fc.array(bit),
      fc.constantFrom("", " "),
      (valid, at, bits, between) => {
        const cut = at % (valid.length + 1);
        const text = valid.slice(0, cut) + bits.join(between) + valid.slice(cut);
        const { refusal } = attempt(() => parseStatement(text));
        expect(refusal?.span?.to ?? 0).toBeLessThanOrEqual(text.length);
        expect(maskPasswords(text)).toBeTypeOf("string");
      },
    ),
    { numRuns: 3000 },
  );
});

// A reader that went back over its input would not get through these before the test's time-out.
test.each(["`", "'", "/*", ". ", "a.", " ", "user\ngrant ", "，"])(
  "two million characters of %j are read in one pass",
  (unit) => {
    const filler = unit.repeat(2_000_000 / unit.length);
    expect([...splitScript(`GRANT READ ON root.${filler}`)]).not.toHaveLength(0);
    expect(attempt(() => parseStatement(filler)).refusal.key).toBe("sql.refusal.tooLong");
    expect(attempt(() => parseStatement(`GRANT READ ON root.${filler.slice(0, 65_000)}`)).refusal.code).toBe(700);
  },
);

test("READ and WRITE count as two privileges each towards a statement's limit", () => {
  const on = (count) =>
    `GRANT READ, write ON ${Array.from({ length: count }, (_, i) => `root.s${i}`).join()} TO USER anna`;
  expect(parseStatement(on(2500)).command.paths).toHaveLength(2500);
  expect(() => parseStatement(on(2501))).toThrow("tooManyGrants");
});
