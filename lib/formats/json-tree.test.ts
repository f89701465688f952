import fc from "fast-check";
import { expect, test } from "vitest";
import { readJsonTree } from "./json-tree";
import { Notes } from "./notes";
import { readTree } from "./tree";

/** A comment at the end leaves the text to the YAML reader. */
const asYaml = (text) => readTree(`${text}\n# YAML`, { errors: new Notes() }, {});

const text = fc.oneof(fc.string(), fc.string({ unit: "grapheme" }), fc.constantFrom("null", "~", ""));
const { value } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 4 },
    fc.oneof(text, fc.integer(), fc.constantFrom(null, true, false, 1.5)),
    fc.array(tie("value"), { maxLength: 4 }),
    fc.dictionary(text, tie("value"), { maxKeys: 4 }),
  ),
}));
const json = fc
  .tuple(fc.dictionary(text, value, { maxKeys: 4 }), fc.constantFrom("", "  ", "\t"), fc.constantFrom("\n", "\r\n"))
  .map(([object, indent, end]) => JSON.stringify(object, null, indent).replaceAll("\n", end));

test("JSON is read as the YAML reader reads it, lines included", () =>
  fc.assert(
    fc.asyncProperty(json, async (file) => {
      expect(await readJsonTree(file)).toEqual(await asYaml(file));
    }),
  ));

test("damaged JSON is read the same too, or left to the YAML reader", () =>
  fc.assert(
    fc.asyncProperty(json, fc.nat(), fc.constantFrom("", ...'{}[],:"\\ 1x'), async (file, n, char) => {
      const damaged = file.slice(0, n % file.length) + char + file.slice((n % file.length) + 1);
      expect([undefined, await asYaml(damaged)]).toContainEqual(await readJsonTree(damaged));
    }),
    { numRuns: 400 },
  ));
