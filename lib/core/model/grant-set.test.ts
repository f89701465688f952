import fc from "fast-check";
import { expect, test } from "vitest";
import { GrantSet } from "./grant-set";
import { covers } from "./path";

const path = fc
  .tuple(fc.array(fc.constantFrom("a", "ab", "`a.b`"), { maxLength: 3 }), fc.boolean())
  .map(([nodes, isSubtree]) => ["root", ...nodes, ...(isSubtree ? ["**"] : [])].join("."));
const target = fc.record({ privilege: fc.constantFrom("READ_DATA", "WRITE_DATA"), path });

test("a REVOKE finds what it covers, through any additions and removals", () => {
  fc.assert(
    fc.property(fc.array(fc.tuple(target, target), { maxLength: 40, size: "max" }), (steps) => {
      const set = new GrantSet();
      for (const [toggled, { privilege, path }] of steps) {
        const held = set.get(toggled.privilege, toggled.path);
        if (held) set.delete(held);
        else set.add(toggled);
        const covered = set.all().filter((grant) => grant.privilege === privilege && covers(path, grant.path));
        expect(new Set(set.coveredBy(privilege, path))).toEqual(new Set(covered));
      }
    }),
  );
});

test("revoking each of a holder's grants looks at each a few times, however many there are", () => {
  const set = new GrantSet();
  const paths = Array.from({ length: 1000 }, (_, i) => `root.db${i}.**`);
  let looks = 0;
  for (const path of paths)
    set.add(new Proxy({ privilege: "READ_DATA", path }, { get: (grant, key) => (looks++, grant[key]) }));
  expect(paths.flatMap((path) => set.coveredBy("READ_DATA", path))).toHaveLength(1000);
  expect(looks).toBeLessThan(20_000);
});
