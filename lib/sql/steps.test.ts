import fc from "fast-check";
import { expect, test } from "vitest";
import { carryOut, commands, NOW, sortedFacts, stateAfter } from "@/e2e/support/arbitraries";
import { Draft } from "@/lib/core/plan/draft";
import { keptGrants } from "@/lib/core/plan/effect";
import { planInto } from "@/lib/core/plan/plan";
import { attempt } from "@/lib/core/model/refusal";
import { parseStatement } from "./parse";
import { statementsFor, stepsFor } from "./steps";

function planned(state, list) {
  const draft = new Draft(state);
  for (const command of list) attempt(() => planInto(draft, { state, user: state.admin, now: NOW }, command));
  return [draft.changes(), keptGrants(draft, draft.changes())];
}

test("the statements for some changes make exactly those changes, and a server would refuse no part of any", () => {
  fc.assert(
    fc.property(commands(5, 30), commands(1, 12), (past, next) => {
      const state = stateAfter(past);
      for (const step of stepsFor(...planned(state, next))) {
        // IoTDB takes a REVOKE one privilege and path at a time, and stops at the first that is not held.
        const parts =
          step.type === "revoke"
            ? step.paths.flatMap((path) =>
                step.privileges.map((privilege) => ({ ...step, paths: [path], privileges: [privilege] })),
              )
            : [step];
        for (const part of parts) expect(carryOut(state, [part])).toBeDefined();
      }
      expect(sortedFacts(state)).toEqual(sortedFacts(stateAfter([...past, ...next])));
    }),
    { numRuns: 600 },
  );
});

test("unticking a wide grant gives the narrower one again, and gaining the option revokes nothing", () => {
  const command = (sql) => parseStatement(sql).command;
  const state = stateAfter([command("GRANT READ_DATA ON root.a.**, root.a.b TO USER anna")]);
  const untick = { ...command("REVOKE READ_DATA ON root.a.** FROM USER anna"), type: "ungrant" };
  expect(statementsFor(...planned(state, [untick]))).toEqual([
    "REVOKE READ_DATA ON root.a.** FROM USER anna",
    "GRANT READ_DATA ON root.a.b TO USER anna",
  ]);
  const option = "GRANT READ_DATA ON root.a.** TO USER anna WITH GRANT OPTION";
  expect(statementsFor(...planned(state, [command(option)]))).toEqual([option]);
});

test("grants keep the order in which they were asked for, whoever their holder is", () => {
  const grant = (name, privilege, path) => ({
    op: "add",
    kind: "grant",
    holder: { kind: "user", name },
    privilege,
    path,
    grantOption: false,
  });
  expect(
    statementsFor([
      grant("anna", "READ_DATA", "root.a"),
      grant("boris", "READ_DATA", "root.a"),
      grant("anna", "WRITE_DATA", "root.b"),
      grant("anna", "READ_DATA", "root.c"),
    ]),
  ).toEqual([
    "GRANT READ_DATA ON root.a, root.c TO USER anna",
    "GRANT READ_DATA ON root.a TO USER boris",
    "GRANT WRITE_DATA ON root.b TO USER anna",
  ]);
});
