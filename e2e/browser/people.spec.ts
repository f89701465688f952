import { expect, expectAccessible, settled, signInByForm, test, tick } from "../support/browser";

test("with 130 roles, ticking the first and searching for the last assigns exactly those two", async ({
  page,
  server,
  visit,
}) => {
  const roles = Array.from({ length: 130 }, (_, i) => `role_${String(i + 1).padStart(3, "0")}`);
  await server.sql(["CREATE USER anna 'passwd1'", ...roles.map((role) => `CREATE ROLE ${role}`)].join(";"));
  await visit("root", "/users/anna?tab=roles");
  await page.getByRole("button", { name: "Add to roles" }).click();
  await page.getByRole("option", { name: "role_001" }).click();
  await page.getByRole("searchbox", { name: "Search roles" }).fill("130");
  await page.getByRole("option", { name: "role_130" }).click();
  await expectAccessible(page);
  await page.getByRole("button", { name: "Add 2" }).click();
  await expect(page.getByRole("link", { name: "role_130" })).toBeVisible();
  expect(await server.sql("LIST ROLE OF USER anna")).toEqual([["role_001"], ["role_130"]]);
});

test("a role's members are added by keyboard and removed through a preview", async ({ page, server, visit }) => {
  await server.sql(
    "CREATE ROLE crew; CREATE USER anna 'passwd1'; CREATE USER boris 'passwd1'; CREATE USER chen 'passwd1'",
  );
  await visit("root", "/roles/crew?tab=members");
  await page.getByRole("button", { name: "Add members" }).press("Enter");
  for (const name of ["anna", "chen"]) {
    await page.getByRole("searchbox", { name: "Search users" }).clear();
    await page.keyboard.type(name);
    await expect(page.getByRole("option", { name })).toHaveAttribute("data-focused");
    await page.keyboard.press("Enter");
  }
  await page.getByRole("button", { name: "Add 2" }).press("Enter");
  await expect(page.getByRole("dialog")).toBeHidden();
  expect(await server.sql("LIST USER OF ROLE crew")).toEqual([["anna"], ["chen"]]);

  await page.getByRole("button", { name: "Remove anna from crew" }).click();
  await expect(page.getByRole("dialog")).toContainText("REVOKE ROLE crew FROM anna");
  await expectAccessible(page);
  await page.getByRole("dialog").getByRole("button", { name: "Remove" }).click();
  await expect(page.getByRole("link", { name: "anna" })).toBeHidden();
  expect(await server.sql("LIST USER OF ROLE crew")).toEqual([["chen"]]);
});

test("an owner adds a member by typing the name, with an end time in their own time zone", async ({
  page,
  server,
  visit,
}) => {
  await server.sql("CREATE ROLE crew; CREATE USER lead 'passwd1'; CREATE USER anna 'passwd1'");
  await visit("root", "/roles/crew?tab=owners");
  await page.getByRole("button", { name: "Add owners" }).click();
  await page.getByRole("option", { name: "lead" }).click();
  await page.getByRole("button", { name: "Add 1" }).click();
  await page.getByText("Owners may add members").click();
  await expect(page.getByRole("checkbox")).toBeChecked();
  await expectAccessible(page);

  await visit("lead", "/roles/crew");
  await page.getByRole("button", { name: "Add members" }).click();
  await page.getByRole("searchbox", { name: "Type a user’s name" }).pressSequentially("anna");
  await expect(page.getByRole("option", { name: "anna" })).toHaveAttribute("data-focused");
  await page.keyboard.press("Enter");
  await page.getByLabel("Ends (optional)").fill("2099-04-01T00:00");
  await page.getByRole("button", { name: "Add 1" }).click();
  await expect(page.locator("td time")).toHaveAttribute("datetime", "2099-03-31T16:00:00.000Z");

  await page.getByRole("button", { name: "End time of anna in crew" }).click();
  await page.getByRole("button", { name: "Clear the end time" }).click();
  await expect(page.getByRole("dialog")).toContainText("Only someone who manages roles can go beyond it");
});

test("a selection survives searching, the address holds the view, and a stale preview is shown anew", async ({
  page,
  server,
  visit,
}) => {
  await server.sql("CREATE USER anna 'passwd1'; CREATE USER boris 'passwd1'; CREATE USER chen 'passwd1'");
  await visit("root", "/users");
  await expectAccessible(page);
  await tick(page, "Select anna");
  await page.getByRole("searchbox").fill("CHE");
  await expect(page.getByRole("link", { name: "anna" })).toBeHidden();
  await expect(page).toHaveURL("/users?q=CHE");
  await tick(page, "Select chen");
  await page.getByRole("button", { name: "Drop" }).click();

  const dialog = page.getByRole("dialog");
  await expect(dialog).toContainText("DROP USER anna");
  await server.sql("GRANT READ_DATA ON root.a.** TO USER anna");
  await dialog.getByRole("button", { name: "Drop" }).click();
  await expect(dialog).toContainText("Nothing was applied");
  await expect(dialog).toContainText("anna loses Read data on root.a.**");
  await dialog.getByRole("button", { name: "Drop" }).click();
  await expect(dialog).toBeHidden();
  expect(await server.sql("LIST USER")).toEqual([["boris"], ["root"]]);

  await page.getByRole("navigation").getByRole("link", { name: "Users" }).click();
  await expect(page.getByRole("link", { name: "boris" })).toBeVisible();
  await expect(page.getByRole("searchbox")).toHaveValue("");
});

test("a bad name is refused beside its field, and awkward ones have working pages", async ({ page, server, visit }) => {
  await visit("root", "/roles");
  await page.getByRole("button", { name: "New role" }).click();
  await page.getByLabel("Name").fill("ops team");
  await page.keyboard.press("Enter");
  await expect(page.getByLabel("Name")).toHaveAccessibleDescription(/cannot hold a space/);
  await expect(page.getByLabel("Name")).toHaveValue("ops team");
  await expectAccessible(page);

  for (const name of ["a%41#&=+", "100%", "__proto__"]) {
    await server.sql(`CREATE ROLE \`${name}\``);
    await visit("root", "/roles");
    await page.getByRole("link", { name }).click();
    await expect(page.getByRole("tablist", { name })).toBeVisible();
    await page.reload();
    await expect(page).toHaveTitle(`${name} · Grantree`);
    await expect(page.getByRole("tablist", { name })).toBeVisible();
  }
});

test("an ended sign-in returns to the same place, and never to another site", async ({ page, server }) => {
  await page.goto("/roles?q=ops");
  await signInByForm(page, "root", "root");
  await expect(page).toHaveURL("/roles?q=ops");
  await settled(page);
  await page.getByRole("button", { name: "Sign out" }).click();
  await expect(page).toHaveURL("/sign-in");

  await page.goto("/sign-in?next=//127.0.0.1:1/elsewhere");
  await signInByForm(page, "root", "root");
  await expect(page).toHaveURL(`${server.url}/users`);
});

// On a page of its own: Chromium itself logs the 401, which the usual page takes for a failure.
test("a sign-in that ends while a page is open returns to that page", async ({ context, server }) => {
  const page = await context.newPage();
  const noise: string[] = [];
  page.on("console", (message) => noise.push(message.text()));
  page.on("pageerror", (error) => noise.push(String(error)));
  await page.goto("/roles");
  await signInByForm(page, "root", "root");
  await expect(page).toHaveURL("/roles");
  await settled(page);

  const token = (await context.cookies()).find(({ name }) => /^grantree-\d+$/.test(name)).value;
  await page.route(
    /views\/roles.*crew/,
    (route) => server.send("DELETE", "sessions", undefined, token).then(() => route.continue()),
    { times: 1 },
  );
  await page.getByRole("searchbox").fill("crew");
  await expect(page).toHaveURL(/sign-in/);
  await signInByForm(page, "root", "root");
  await expect(page).toHaveURL("/roles?q=crew");
  await expect(page.getByRole("searchbox")).toHaveValue("crew");
  expect(noise.filter((line) => !line.includes("status of 401"))).toEqual([]);
});
