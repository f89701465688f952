import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { stringify } from "yaml";
import { brief, read } from "@/e2e/support/files";
import { accessJsonSchema } from "./access-schema";

const errorsIn = async (text) => brief((await read("a.yaml", text)).errors);

test("names stay text, repeated entries are joined, and anchors work", async () => {
  const { entries, errors } = await read(
    "a.txt",
    `version: 1
users:
  - { name: 0012, roles: [1e10, null, { name: true, until: null }], grants: &usual [{ privilege: maintain }] }
  - { Name: anna, grants: *usual }
  - { name: 0012, roles: [crew] }`,
  );
  expect(brief(errors)).toEqual([]);
  expect(
    entries.map(({ holder, roles, grants }) => [holder.name, roles?.map(({ name }) => name), grants[0].path]),
  ).toEqual([
    ["0012", ["1e10", "null", "true", "crew"], "root.**"],
    ["anna", undefined, "root.**"],
  ]);
});

test.each([
  ["a fence", "```yaml\nversion: 1\nusers:\n  - name: anna\n```"],
  ["no-break spaces", "\nversion:\u00A01\nusers:\n\u00A0\u00A0- name:\u00A0anna"],
  ["comments in JSON", '// staff\n{"version": 1,\n"users": [\n{"name": "anna"},]}'],
  ["a terminal's colours", "\n\u001B[1;34mversion\u001B[0m: 1\nusers:\n  - name: anna"],
])("a file copied with %s is read, on the same lines", async (_, text) => {
  expect((await read("a.yaml", text)).entries).toMatchObject([{ line: 4, holder: { name: "anna" } }]);
});

test("every fault has its line, and no value of an unknown key is repeated", async () => {
  const text = `version: 1
roles:
  - name: crew
    ownersMayAdd: maybe
    grants:
  - owners: []
users:
  - name: anna
    password: S3cret
    roles: [{ name: crew, until: 03/04/2027 }]
    roles: []
  - boris`;
  const { errors } = await read("a.yaml", text);
  expect(brief(errors)).toEqual([
    "4 expectedYesNo",
    "5 expectedList",
    "6 missingKey",
    "9 unknownKey",
    "10 ambiguousDate",
    "11 repeatedKey",
    "12 expectedMap",
  ]);
  expect(JSON.stringify(errors)).not.toContain("S3cret");
});

test.each([
  ["users: []", "1 version"],
  ["version: 2", "1 version"],
  ["version: 1\n---\nversion: 1", "3 oneDocument"],
  ["version: 1\nusers: *none", "2 anchor"],
  ['{"version": 1,\n"users": [{"name": "anna"}', "2 syntax"],
  ["[".repeat(1_000_000), "1 tooDeep"],
])("case %# is refused", async (text, error) => {
  expect((await errorsIn(text))[0]).toBe(error);
});

test("aliases cannot blow a small file up", async () => {
  const roles = Array.from({ length: 2000 }, () => "crew").join(",");
  const text = `version: 1\nusers:\n  - {name: anna, roles: &r [${roles}]}\n${"  - {name: anna, roles: *r}\n".repeat(600)}`;
  expect((await errorsIn(text))[0]).toMatch(/tooManyValues/);
});

test("long lists, which are read in pieces, keep their items, order and lines in every style", async () => {
  const grants = Array.from({ length: 400 }, (_, i) => ({ privilege: "READ", path: `root.p${i}` }));
  const users = Array.from({ length: 500 }, (_, i) => ({ name: `user${i}`, ...(i === 250 && { grants }) }));
  const file = { version: 1, users };
  const styles = [
    stringify(file),
    stringify(file, { indentSeq: false }),
    JSON.stringify(file, null, "\t"),
    JSON.stringify(file),
  ];
  for (const text of [...styles, styles[0].replaceAll("\n", "\n# note\n\n")]) {
    const { entries, errors } = await read("a.yaml", text);
    expect(brief(errors)).toEqual([]);
    expect(entries.map(({ holder }) => holder.name)).toEqual(users.map(({ name }) => name));
    expect(entries[250].grants).toMatchObject(grants);
    expect(
      text
        .split("\n")
        .slice(entries[499].line - 1, entries[499].line + 1)
        .join(),
    ).toContain("user499");
  }
  expect(await errorsIn(styles[2].replace(/("user7"\s*}),/, "$1"))).toContain("28 syntax");
});

test("the published JSON Schema is the current one", () => {
  expect(JSON.parse(readFileSync("docs/access.schema.json", "utf8"))).toEqual(accessJsonSchema());
});
