import { DOMAIN, employee, startDomain } from "../support/active-directory";
import { expect, expectAccessible, test as base } from "../support/browser";

const CREW = `CN=Line crew,OU=Groups,${DOMAIN}`;

const test = base.extend({
  domain: async ({}, use) => {
    const people = [
      employee(0, { sAMAccountName: "anna", cn: "Anna Berg", mail: "anna@plant.example" }),
      employee(1, { sAMAccountName: "zhang.san", cn: "张三" }),
      ...[2, 3, 4, 5, 6, 7].map((n) => employee(n)),
    ];
    const domain = await startDomain(people, { [CREW]: people.map(({ dn }) => dn), [`CN=Leads,${DOMAIN}`]: [] });
    await use(domain);
    domain.close();
  },
  serve: ({ domain }, use) => use({ env: domain.env }),
});

test("an admin names a group, settles the names, starts the syncs, and confirms a large removal", async ({
  page,
  server,
  visit,
  domain,
}) => {
  const press = (name) => page.getByRole("button", { name, exact: true }).last().click();
  async function look(name) {
    await expectAccessible(page);
    if (process.env.SHOTS)
      await page.screenshot({ path: `${process.env.SHOTS}/directory-${name}.png`, fullPage: true });
  }
  await server.sql("CREATE ROLE crew; CREATE USER anna 'passwd1'; GRANT ROLE crew TO anna");
  await visit("root", "/roles/crew");
  await press("Directory group");
  await page.getByRole("option", { name: "Line crew" }).click();
  await expect(page.getByRole("dialog")).toContainText("both MANAGE_ROLE and MANAGE_USER");
  await look("group");
  await press("Save");
  await expect(page.getByText("Follows the directory’s group")).toContainText(CREW);

  await visit("root", "/server");
  await press("Preview a sync");
  await expect(page.getByText("6 users created")).toBeVisible();
  await look("preview");
  await press("Same person");
  await press("Apply");
  await expect(page.getByRole("table", { name: "Users of the same name" })).toBeHidden();
  await press("Give a login name");
  await page.getByRole("textbox", { name: "Login name" }).fill("zhang_san");
  await press("Save");
  await expect(page.getByText("7 memberships added")).toBeVisible();
  await press("Apply, and start timed runs");
  await expect(page.getByText("6 new users have no password yet")).toBeVisible();
  await expect(page.getByText("Every 15 minutes")).toBeVisible();

  await visit("root", "/roles/crew?tab=members");
  await expect(page.getByRole("row", { name: /anna/ })).toContainText("By hand");
  await expect(page.getByRole("row", { name: /zhang_san/ })).toContainText("Directory");
  await look("members");
  await visit("root", "/users/zhang_san?tab=roles");
  await expect(page.getByRole("row", { name: /crew/ })).toContainText("Directory");

  await server.sql("REVOKE ROLE crew FROM zhang_san");
  domain.people.splice(2);
  expect((await server.call("POST", "directory-syncs", { apply: true })).status).toBe(409);
  await visit("root", "/server");
  await expect(page.getByText("6 of the 8 synced people")).toBeVisible();
  await expect(page.getByRole("table", { name: "To be mended in the directory" })).toContainText("zhang_san lost crew");
  await look("held");
  await press("Preview a sync");
  await press("Apply the sync");
  await expect(page.getByText("The sync is applied.")).toBeVisible();
  expect(await server.sql("LIST USER OF ROLE crew")).toEqual([["anna"]]);
});
