import { expect, test } from "vitest";
import { apply, brief, plan } from "@/e2e/support/files";
import { openInstallation } from "@/e2e/support/installation";
import { execute } from "../changes/execute";
import { suspensionProposal } from "../people/suspension";
import { exportInput, exportRights } from "./exports";

const FILE = `version: 1
roles:
  - { name: crew, description: "Wind: north # and south", requestable: { maxDays: 30 }, owners: [boris] }
users:
  - { name: anna, fullName: "=李 \\"安娜\\"", email: anna@example.com, department: "0012", roles: [crew] }
  - { name: boris, fullName: "null" }
  - { name: gateway, service: true }`;

async function withFile() {
  const it = await openInstallation();
  expect((await apply(it, FILE)).errors).toEqual([]);
  return {
    ...it,
    exported: async (format, table) =>
      (await exportRights(await it.as("root"), exportInput.parse({ format, table }))).text,
  };
}

const attributesIn = ({
  runtime: {
    ledger: { state },
  },
}) =>
  Object.fromEntries(
    [...state.users.values(), ...state.roles.values()].map(({ name, attributes }) => [name, attributes]),
  );

test.each(["yaml", "json"])("profiles and a suspension go through %s unchanged", async (format) => {
  const [it, other] = [await withFile(), await openInstallation()];
  expect(attributesIn(it)).toMatchObject({
    crew: { requestable: "30" },
    anna: { fullName: '=李 "安娜"', department: "0012" },
  });
  await execute(await it.as("root"), suspensionProposal(["gateway"], "page"));
  await apply(other, await it.exported(format));
  expect(attributesIn(other)).toEqual(attributesIn(it));
  expect((await plan(it, await it.exported(format))).total).toBe(0);
});

test("a key that is left out stays, and an empty one goes", async () => {
  const it = await withFile();
  await apply(
    it,
    'version: 1\nroles: [{ name: crew, requestable: false }]\nusers: [{ name: anna, email: "", fullName: ~ }]',
  );
  const { anna, crew } = attributesIn(it);
  expect([anna, crew]).toEqual([{ department: "0012" }, { description: "Wind: north # and south" }]);
});

test("a file from before a suspension does not let the leaver back in", async () => {
  const it = await withFile();
  await execute(await it.as("root"), suspensionProposal(["anna"], "page"));
  expect(brief((await plan(it, FILE)).errors)).toEqual(["5 suspended"]);
});

test("the table of profiles holds no formula, and can be imported", async () => {
  const [it, other] = [await withFile(), await openInstallation()];
  const csv = await it.exported("csv", "profiles");
  expect(csv).toContain(`anna,"'=李 ""安娜""",anna@example.com,0012,`);
  await apply(other, csv, { create: true });
  const { crew, ...users } = attributesIn(it);
  expect(attributesIn(other)).toEqual(users);
});

test("a spreadsheet gives profiles in Chinese, alone or beside memberships", async () => {
  const it = await withFile();
  await apply(it, "用户,姓名,邮箱,部门\nboris,王伟,,运维\n");
  await apply(it, "用户,角色,部门,说明\ngateway,crew,运维,临时\n");
  await apply(it, "角色,说明\ncrew,北区\n");
  expect(attributesIn(it)).toMatchObject({
    boris: { fullName: "王伟", department: "运维" },
    gateway: { department: "运维" },
    crew: { description: "北区" },
  });
  expect(brief((await plan(it, "user,email\nboris,none\n,a@example.com\n")).errors)).toEqual([
    "2 address",
    "3 emptyCell",
  ]);
});

test("beside memberships, a profile that cannot be set is only a warning", async () => {
  const it = await withFile();
  await it.sql("GRANT MANAGE_ROLE ON root.** TO USER anna");
  const report = await apply(it, "user,role,姓名,email\nboris,crew,王伟,\ngateway,crew,网关,\n", { user: "anna" });
  expect([report.total, brief(report.warnings)]).toEqual([2, ["2 profileLeftOut"]]);
  expect(brief((await plan(it, "user,role,email\nboris,crew,ask HR\n")).warnings)).toEqual(["2 address"]);
});
