import { expect, settled, test } from "../support/browser";
import { apply, cell, tray } from "../support/pages/editor";

test("after an upgrade, an open page asks for a reload and keeps what was staged", async ({ context, server }) => {
  await server.sql("CREATE USER anna 'passwd1'; GRANT READ_DATA ON root.ln.** TO USER anna");
  await context.addCookies([{ name: "grantree", value: await server.token("root"), url: server.url }]);
  // Not the fixture's page, which allows no word in the browser's console: the refused action is a 404.
  const page = await context.newPage();
  await page.goto("/users/anna");
  await settled(page);
  // Each build names its actions differently.
  await page.route("**/users/anna*", (route) => {
    const headers = route.request().headers();
    const action = headers["next-action"]?.replace(/.{8}$/, "00000000");
    return route.continue({ headers: { ...headers, ...(action && { "next-action": action }) } });
  });
  await cell(page, "Write data on root.**").click();
  await expect(tray(page).getByRole("alert")).toContainText("The console has been upgraded");
  if (process.env.SHOTS) await page.screenshot({ path: `${process.env.SHOTS}/upgraded.png` });

  await page.unrouteAll();
  await tray(page).getByRole("button", { name: "Reload" }).click();
  await expect(tray(page)).toContainText("GRANT WRITE_DATA ON root.** TO USER anna");
  await apply(page);
  expect(await server.allowed("anna", "WRITE_DATA", "root.sgcc.a")).toBe(true);
});
