import { expect, expectAccessible, settled } from "../support/browser";

export const GROUPS = {
  ln: { user: "ln_clerk", series: "root.ln.wf01.wt01.status" },
  sgcc: { user: "sgcc_clerk", series: "root.sgcc.wf03.wt01.status" },
};

/** By clicks alone: a role and a user for each group, one subtree delegated, and the proof that they are apart. */
export async function setTwoGroupsApart({ page, visit }) {
  const [dialog, main] = [page.getByRole("dialog"), page.getByRole("main")];
  const open = (name: string) => page.getByRole("navigation").getByRole("link", { name, exact: true }).first().click();
  const tick = (name: string) => page.getByRole("checkbox", { name, exact: true }).click();
  async function create(kind: string, name: string) {
    await open(kind === "user" ? "Users" : "Roles");
    await page
      .getByRole("button", { name: `New ${kind}` })
      .first()
      .click();
    await dialog.getByRole("textbox", { name: "Name" }).fill(name);
    for (const field of await dialog.locator("[type=password]").all()) await field.fill("passwd1");
    await dialog.getByRole("button", { name: `Create ${kind}` }).click();
    await expect(page.getByRole("heading", { level: 1 })).toContainText(name);
    await settled(page);
  }
  async function apply() {
    await page.getByRole("button", { name: "Apply" }).click();
    await expect(page.getByRole("button", { name: "Discard" })).toBeHidden();
  }

  await visit("root", "/users");
  for (const [group, { user }] of Object.entries(GROUPS)) {
    await create("user", user);
    await create("role", `${group}_staff`);
    await page.getByRole("tab", { name: "Privileges" }).click();
    await tick(`Write data on root.${group}.**`);
    await apply();
    await page.getByRole("tab", { name: "Members" }).click();
    await page.getByRole("button", { name: "Add members" }).first().click();
    await dialog.getByRole("option", { name: user }).click();
    await dialog.getByRole("button", { name: "Add 1" }).click();
    await expect(dialog).toBeHidden();
  }

  await create("user", "ln_admin");
  for (const choice of ["Tick the whole row", "Add the grant option to the ticks"]) {
    await page.getByRole("button", { name: "More for root.ln.**" }).click();
    await page.getByRole("menuitem", { name: choice }).click();
  }
  await apply();

  await visit("ln_admin", "/users/ln_clerk");
  await tick("Read schema on root.ln.**");
  await apply();
  await expect(main).not.toContainText("sgcc");

  await visit("root", "/access?tab=map");
  await expectAccessible(page);
  await page.getByRole("table").getByRole("link", { name: "Who can" }).last().click();
  await expect(main.getByRole("row", { name: /^(ln_|sgcc_|root)/ })).toHaveText([/^root/, /^sgcc_clerk.*sgcc_staff/]);
}
