import fc from "fast-check";
import { expect, test } from "vitest";
import { read } from "@/e2e/support/files";
import { workbook } from "@/e2e/support/saved-files";
import { say } from "@/lib/i18n/messages";

const SAMPLES = {
  "a.yaml":
    "version: 1\nroles:\n  - name: crew\n    grants: &g\n      - { privilege: READ, path: root.a.** }\nusers:\n  - { name: anna, grants: *g, roles: [{ name: crew, until: 2027-03-31 }] }\n",
  "a.json": '{"version": 1, "users": [{"name": "anna", "roles": ["crew"], "grants": []}]}',
  "a.csv": 'user,role,until,privilege,path\nanna,"crew",3/31/2027 4:00 PM,,\nanna,,,READ,root.`a`\n',
  "a.sql":
    "CREATE USER 'anna' 'passwd1';\nGRANT USER anna PRIVILEGES ALL ON root.a.*;\nREVOKE USER anna PRIVILEGES LIST_USER ON root.a.*\nGRANT crew TO anna",
  "a.txt": "IoTDB> LIST PRIVILEGES USER anna\n+--+\n|role|privilege|\n+--+\n|crew|root.a : READ_TIMESERIES|\n+--+\n",
  "a.xlsx": workbook({
    A: [
      ["user", "role", "until"],
      ["anna", "crew", { xml: 's="1"><v>46477</v>' }],
    ],
  }),
};

const PIECES = [..."\n\r\t\0 ,;:|'\"`[]{}*&!#-?.\\用", "\uFEFF", "- ", "---\n", "/*", "__proto__", "1e999"];
const edit = fc.tuple(fc.nat(), fc.nat(12), fc.oneof(fc.constantFrom(...PIECES), fc.uint8Array({ maxLength: 3 })));

test.each(Object.entries(SAMPLES))("whatever is done to %s, the outcome is contents and worded notes", (name, sample) =>
  fc.assert(
    fc.asyncProperty(fc.array(edit, { maxLength: 6 }), async (edits) => {
      const file = edits.reduce((bytes, [place, cut, piece]) => {
        const at = place % (bytes.length + 1);
        return Buffer.concat([bytes.subarray(0, at), Buffer.from(piece), bytes.subarray(at + cut)]);
      }, Buffer.from(sample));
      const { errors, warnings } = await read(name, file, { from: "0.13" });
      expect([...errors.inOrder(), ...warnings.inOrder()].filter((note) => say(note) === note.key)).toEqual([]);
    }),
    { numRuns: 250 },
  ),
);

// Backtracking over such a run would take minutes, and so run into the test's time limit.
test.each([" ", "\n", "|", "a", "(", "\n|", " \n"])("a long run of %j is got through", async (piece) => {
  for (const [name, sample] of Object.entries(SAMPLES).slice(0, -1)) {
    const run = piece.repeat(piece.includes("\n") ? 5000 : 100_000);
    for (const text of [`${run}x`, `${sample}${run}x`])
      expect((await read(name, text, { from: "1.x" })).kind).toBeDefined();
  }
});
