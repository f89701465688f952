import { expect, test } from "vitest";
import { openInstallation, refusalOf } from "@/e2e/support/installation";
import { replaceCatalog } from "../catalog/catalog";
import { runScript } from "./script";

test("a script stops at its first refusal, which points into the script, and shows no password", async () => {
  const { as, sql } = await openInstallation();
  const script = "CREATE USER anna 'S3cret'\nGRANT READ ON root.a.* TO USER anna\nCREATE ROLE crew";
  const { steps, notRun } = await runScript(await as("root"), script);
  expect(steps.map(({ kind }) => kind)).toEqual(["changed", "refused"]);
  expect(script.slice(steps[1].refusal.span.from, steps[1].refusal.span.to)).toBe("root.a.*");
  expect([notRun, await sql("LIST ROLE")]).toEqual([1, []]);
  expect(JSON.stringify(steps)).not.toContain("S3cret");
});

test("each statement is judged by the rights that the caller has by then", async () => {
  const { as, sql } = await openInstallation();
  await sql("CREATE USER anna 'passwd1'; GRANT MANAGE_USER ON root.** TO USER anna WITH GRANT OPTION");
  const { steps } = await runScript(
    await as("anna"),
    "LIST USER; REVOKE MANAGE_USER ON root.** FROM USER anna; LIST USER",
  );
  expect(steps.map((step) => step.refusal?.code ?? step.kind)).toEqual(["listed", "changed", 803]);
});

test.each(["CRATE USER anna 'S3cret'", "ALTER anna SET PASSWORD S3cret", "CREATE USR anna S3cret"])(
  "the answer to %s holds no password",
  async (script) => {
    const { as } = await openInstallation();
    const answer = await runScript(await as("root"), script);
    expect(answer.steps[0].refusal.code).toBe(700);
    expect(JSON.stringify(answer)).not.toContain("S3cret");
  },
);

test("a script that is too long runs nothing", async () => {
  const { as, sql } = await openInstallation();
  expect(await refusalOf(async () => runScript(await as("root"), "CREATE ROLE crew;".repeat(1001)))).toMatchObject({
    code: 413,
    values: { limit: 1000 },
  });
  expect(await sql("LIST ROLE")).toEqual([]);
});

test("a script's reply stays small however much its statements select, and each still has its verdict", async () => {
  const { as } = await openInstallation();
  const series = Array.from({ length: 2000 }, (_, i) => `root.db.${"d".repeat(200)}.s${i}`);
  await replaceCatalog(await as("root"), { databases: [], series, templates: [] }, "api");
  const { steps } = await runScript(await as("root"), "SELECT ** FROM root.db;".repeat(30));
  expect(JSON.stringify(steps).length).toBeLessThan(2_100_000);
  expect(steps[0].simulation.reading.visible).toHaveLength(2000);
  expect(steps[29]).toMatchObject({ kind: "judged", allowed: true, shown: 2000 });
});
