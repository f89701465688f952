import fc from "fast-check";
import { expect, test } from "vitest";
import { isVisible } from "../rules/authority";
import { overlap, within } from "./overlap";
import { covers, stemOf } from "./path";

const nodes = (...names) => fc.array(fc.constantFrom("a", "ab", "`a.b`", ...names), { maxLength: 3 });
const granted = fc.tuple(nodes(), fc.constantFrom([], ["**"])).map((each) => ["root", ...each.flat()].join("."));
const pattern = nodes("*", "**", "a*").map((each) => ["root", ...each].join("."));

test("looking a path up among granted ones finds what trying each would", () => {
  fc.assert(
    fc.property(fc.array(granted), pattern, (parts, path) => {
      const isCovered = parts.some((part) => covers(part, path));
      expect(within(path, parts)).toEqual(
        isCovered ? [path] : [...new Set(parts.flatMap((part) => overlap(path, part)))].sort(),
      );
      expect(isVisible(parts, path)).toBe(isCovered || parts.some((part) => `${stemOf(part)}.`.startsWith(`${path}.`)));
    }),
    { numRuns: 1000 },
  );
});

test("many questions go through the granted paths once", () => {
  let reads = 0;
  const parts = new Proxy(
    Array.from({ length: 100 }, (_, i) => `root.d${i}.**`),
    { get: (list, key) => (reads++, list[key]) },
  );
  for (let i = 0; i < 100; i++)
    expect([isVisible(parts, `root.e${i}`), within(`root.e${i}.*`, parts)]).toEqual([false, []]);
  expect(reads).toBeLessThan(500);
});
