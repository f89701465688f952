import { expect, test } from "vitest";
import { openInstallation } from "@/e2e/support/installation";
import { VIEWS } from "../views";
import { fillWithDemo } from "./demo";

test("everyone whom the demo names can sign in, even with strict password settings, and it is added only once", async () => {
  const { runtime, allowed, sql, as } = await openInstallation({
    GRANTREE_PASSWORD_MIN_LENGTH: "20",
    GRANTREE_REFUSE_COMMON_PASSWORDS: "true",
  });
  const people = await fillWithDemo(runtime);
  expect(people).toHaveLength(6);
  for (const { user, password } of people)
    expect((await runtime.backend.verifyPassword(user, password))?.name).toBe(user);
  expect(await allowed("sgcc_write_user", "WRITE_DATA", "root.sgcc1.wf03.wt01.status")).toBe(true);
  expect(await sql("LIST PRIVILEGES OF USER anna_lead")).toEqual([]);
  expect(await sql("LIST USER OF ROLE ln_operators", "anna_lead")).toHaveLength(30);
  expect(await VIEWS.home(await as("anna_lead"), {})).toMatchObject({
    reviews: { total: 1 },
    requests: { first: [{ user: "contractor7", profile: { fullName: "Jonas Berg" } }] },
  });
  await expect(sql("GRANT ROLE ln_operators TO guo_tao")).rejects.toMatchObject({ refusal: { code: 409 } });
  expect(await VIEWS.separations(await as("qian_audit"), {})).toMatchObject([
    { conflicts: { first: ["sun_li", "wang_wei"] } },
  ]);
  expect(await fillWithDemo(runtime)).toBeUndefined();
});

test("an installation that is in use is left alone", async () => {
  const { runtime, sql } = await openInstallation();
  await sql("CREATE ROLE crew");
  expect(await fillWithDemo(runtime)).toBeUndefined();
  expect(await sql("LIST USER")).toEqual([["root"]]);
});
