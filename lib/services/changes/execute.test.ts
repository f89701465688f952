import fc from "fast-check";
import { expect, test } from "vitest";
import { commands, CREATE_ALL, NOW, sortedFacts } from "@/e2e/support/arbitraries";
import { openInstallation, refusalOf } from "@/e2e/support/installation";
import { Draft } from "@/lib/core/plan/draft";
import { planInto } from "@/lib/core/plan/plan";
import { attempt } from "@/lib/core/model/refusal";
import { replaceCatalog } from "../catalog/catalog";
import { Ledger } from "@/lib/runtime/ledger";
import { execute } from "./execute";
import { preview } from "./preview";
import { runStatement } from "../console/statements";

const whole = (state) => ({
  facts: sortedFacts(state),
  ids: [...state.users.values(), ...state.roles.values()].map(({ id, name }) => `${id} ${name}`).sort(),
  formerEnds: [...state.roles.values()]
    .flatMap((role) => [...role.formerEnds].map(([user, until]) => `${role.name} ${user.name} ${until}`))
    .sort(),
  nextId: state.nextId,
});

test("after any proposals, the database, the writer's index and another instance's are the same", async () => {
  const time = { now: NOW };
  const { runtime, as, run, env } = await openInstallation({}, time);
  const other = await openInstallation(env, time);
  await run(CREATE_ALL);
  for (const [i, list] of fc.sample(commands(1, 12), 120).entries()) {
    time.now = NOW + (i % 3) * 5;
    const draft = (actor) => {
      const lenient = new Draft(actor.state);
      for (const command of list) attempt(() => planInto(lenient, actor, command));
      return lenient;
    };
    await execute(await as("root"), { commands: list, draft, origin: "import" });
    const loaded = whole((await Ledger.open(runtime.store, runtime.log)).state);
    expect(whole(runtime.ledger.state)).toEqual(loaded);
    if (i % 5 === 0) expect(whole(await other.runtime.ledger.current())).toEqual(loaded);
  }
});

test("a change commits with its history entry or not at all, and a refusal is recorded without its password", async () => {
  const { runtime, as, sql, logged } = await openInstallation();
  const alongside = () => Promise.reject(new Error("disk on fire"));
  await expect(
    execute(await as("root"), { commands: [{ type: "createRole", role: "crew" }], origin: "page", alongside }),
  ).rejects.toThrow("fire");
  expect(await sql("LIST ROLE")).toEqual([]);

  await sql("CREATE USER anna 'S3cret'");
  expect((await refusalOf(() => sql("CREATE USER boris 'S3cret'", "anna"))).code).toBe(803);
  const entries = await runtime.store.read.historyEntry.findMany({ orderBy: { id: "asc" }, include: { items: true } });
  expect(entries.map(({ actorName, outcome, items }) => [actorName, outcome, items[0].userName])).toEqual([
    ["root", "done", "anna"],
    ["anna", "refused", "boris"],
  ]);
  expect(JSON.stringify([entries, logged])).not.toContain("S3cret");
});

test("a preview is stale once its outcome differs, or its user is a namesake, but not after unrelated changes", async () => {
  const { as, sql } = await openInstallation();
  await sql("CREATE USER anna 'passwd1'");
  const proposal = {
    commands: [
      {
        type: "grant",
        holder: { kind: "user", name: "anna" },
        privileges: ["READ"],
        paths: ["root.a"],
        grantOption: false,
      },
    ],
    origin: "page",
  };
  const applyAfter = async (script) => {
    const { fingerprint } = await preview(await as("root"), proposal);
    await sql(script);
    return (await refusalOf(async () => execute(await as("root"), { ...proposal, expected: fingerprint })))?.code;
  };
  expect(await applyAfter("DROP USER anna; CREATE USER anna 'passwd1'")).toBe(409);
  expect(await applyAfter("GRANT READ_DATA ON root.a TO USER anna")).toBe(409);
  expect(await applyAfter("CREATE ROLE crew")).toBeUndefined();
});

test("the decision is made on the rights of that moment, not those when the request began", async () => {
  const { as, sql } = await openInstallation();
  await sql("CREATE USER anna 'passwd1'; GRANT MANAGE_ROLE ON root.** TO USER anna");
  const anna = await as("anna");
  await sql("DROP USER anna; CREATE USER anna 'passwd1'; GRANT MANAGE_ROLE ON root.** TO USER anna");
  expect((await refusalOf(() => runStatement(anna, "CREATE ROLE crew"))).code).toBe(802);
});

test("a statement's answer notes what was probably not meant, and its refusal points at the name", async () => {
  const { as, sql } = await openInstallation();
  await sql("CREATE ROLE crew");
  await replaceCatalog(await as("root"), { databases: [], series: ["root.a.s1"], templates: [] }, "api");
  const { notes } = await runStatement(
    await as("root"),
    "GRANT READ ON root.a, root.a.s1, root.b.**, root.ln。wf01.** TO ROLE crew",
  );
  expect(notes).toMatchObject([
    { key: "core.note.nodeOnly", values: { subtree: "root.a.**" } },
    { key: "core.note.fullWidth" },
  ]);
  expect(await refusalOf(() => sql("GRANT ROLE crew TO nobody"))).toMatchObject({
    code: 804,
    span: { from: 19, to: 25 },
  });
});
