import fc from "fast-check";
import { expect, test } from "vitest";
import { NameIndex } from "./name-index";

test("the order is right after any edits, few or many", () => {
  const edits = fc.array(fc.tuple(fc.boolean(), fc.string({ maxLength: 1 })), { maxLength: 700, size: "max" });
  fc.assert(
    fc.property(fc.array(edits, { maxLength: 4 }), (rounds) => {
      const index = new NameIndex();
      for (const round of [[], ...rounds]) {
        for (const [add, name] of round) {
          if (add) index.set(name, true);
          else index.delete(name);
        }
        expect(index.sorted()).toEqual([...index.keys()].sort());
      }
    }),
    { numRuns: 30 },
  );
});
