import { readFileSync } from "node:fs";
import { expect, expectAccessible, test } from "../support/browser";
import { inspect } from "../support/looks";

const RECORDED = readFileSync("e2e/cases/manual.jsonl", "utf8")
  .trimEnd()
  .split("\n")
  .map((line) => JSON.parse(line));

async function applyPreview(page, sql) {
  await expect(page.getByRole("dialog")).toContainText(sql);
  await page.getByRole("dialog").getByRole("button", { name: "Apply" }).click();
  await expect(page.getByRole("dialog")).toBeHidden();
}

test("the manual's refused INSERT is pasted, explained, fixed and then allowed", async ({ page, server, visit }) => {
  const refused = RECORDED.find((step) => step.simulate && !step.allowed);
  const user = refused.simulate;
  await server.call("PUT", "catalog", RECORDED.find((step) => step.catalog).catalog);
  await server.sql(`CREATE USER ${user} 'passwd1'; GRANT WRITE_DATA ON root.ln TO USER ${user}
    CREATE ROLE writers; GRANT WRITE_DATA ON root.sgcc1.** TO ROLE writers`);
  const main = page.getByRole("main");
  const explain = async (text) => {
    await page.getByLabel("Statement or error").fill(text);
    await page.keyboard.press("Control+Enter");
  };

  await visit("root", "/access?tab=try");
  await page.getByLabel("User", { exact: true }).fill(user);
  await explain(refused.sql);
  await expect(main).toContainText(refused.message);
  await expect(main).toContainText("nothing was run");
  await expect(page.getByRole("list", { name: "Near misses" })).toContainText("covers that node alone");
  await expectAccessible(page);
  await page.getByRole("button", { name: "Grant what is missing" }).click();
  await applyPreview(page, `GRANT WRITE_DATA ON root.ln.wf01.wt01.status TO USER ${user}`);
  await expect(main).toContainText(`${user} may run this.`);
  await page.reload();
  await expect(main).toContainText(`${user} may run this.`);

  await explain("SELECT status FROM root.**");
  await expect(page.getByRole("list", { name: "Comes back" })).toHaveText("root.ln.wf01.wt01.status");
  await expect(page.getByRole("list", { name: "Hidden" })).toHaveText("root.sgcc1.wf03.wt01.status");
  await expectAccessible(page);

  await explain(`Msg: 803: ${refused.message.replace("ln.wf01", "sgcc1.wf03")}`);
  await expect(main).toContainText("would be refused");
  await page.getByRole("button", { name: "Add to writers" }).click();
  await applyPreview(page, `GRANT ROLE writers TO ${user}`);
  await expect(main).toContainText(`${user} may run this.`);

  await explain("CREATE PIPE p WITH SINK ('password'='secret') nonsense");
  await expect(page.getByLabel("Statement or error")).toHaveAttribute("aria-invalid", "true");
  await expect(main).not.toContainText("may run this");
  expect(page.url()).not.toContain("secret");

  await visit(user, "/access");
  await expect(page.getByRole("tab")).toHaveText(["Can I", "Try a statement"]);
  await page.getByRole("combobox", { name: "Path" }).fill("root.sgcc1.x");
  await page.keyboard.press("Enter");
  await expect(main).toContainText(/Allowed.*writers.*write includes read/);
  await page.getByRole("combobox", { name: "Path" }).fill("root.SGCC1.x");
  await page.keyboard.press("Enter");
  await expect(main).toContainText(/letter case differs.*You may not grant this/);
  await expect(page.getByRole("button", { name: "Grant what is missing" })).toBeHidden();
  await expectAccessible(page);
});

test.describe("in the demo", () => {
  test.use({ serve: { args: ["--demo"] } });

  test("an auditor goes from the map to who can, mends a finding and issues a token", async ({
    page,
    server,
    visit,
  }) => {
    await visit("root", "/access?tab=map");
    const marks = (role) => page.getByRole("row", { name: new RegExp(`^${role}`) }).getByRole("img");
    await expect(marks("ln_operators")).toHaveAccessibleName("Read data, Write data (in part), Read schema");
    await expectAccessible(page);
    await page.getByRole("link", { name: "ln", exact: true }).click();
    await expect(page.getByRole("link", { name: "wf01", exact: true })).toBeVisible();
    await expect(marks("sgcc_operators")).toHaveCount(0);
    await page.getByRole("link", { name: "root", exact: true }).first().click();
    await expect(marks("sgcc_operators")).toHaveCount(2);

    await page.getByRole("button", { name: "Users", exact: true }).click();
    await expect(marks(".*wf01_gateway")).toHaveAccessibleName(/Write data \(in part\)/);
    await inspect(page, "map-of-users");
    await page.getByRole("button", { name: "Roles", exact: true }).click();

    await page.getByRole("link", { name: "Who can" }).first().click();
    await expect(page.getByRole("row", { name: /\bcontractor7\b/ })).toContainText("ln_operators");
    await page.getByRole("button", { name: /^Reach only part of it/ }).click();
    await expect(page.getByRole("row", { name: /\bwf01_gateway\b/ })).toContainText("root.ln.wf01.**");
    await expectAccessible(page);
    const download = page.waitForEvent("download");
    await page.getByRole("link", { name: "Download CSV" }).click();
    expect(readFileSync(await (await download).path(), "utf8")).toContain("wf01_gateway,part,,WRITE_DATA");

    await page.getByRole("tab", { name: "Findings" }).click();
    const finding = page.getByRole("listitem").filter({ hasText: "Runs code" });
    await expect(finding).toContainText("xu_gang");
    await expectAccessible(page);
    await finding.getByRole("button", { name: "Revoke" }).click();
    await applyPreview(page, "REVOKE USE_UDF ON root.** FROM ROLE platform_team");
    await expect(finding).toBeHidden();

    await page.getByRole("tab", { name: "Service tokens" }).click();
    await page.getByRole("button", { name: "Issue a token" }).click();
    await page.getByLabel("Service", { exact: true }).fill("gateway");
    await page.keyboard.press("Enter");
    const token = await page.getByRole("group", { name: "Token", exact: true }).innerText();
    await expectAccessible(page);
    await page.getByRole("button", { name: "Close" }).click();
    const question = { user: "grafana", privilege: "READ_DATA", paths: ["root.ln.x"] };
    expect((await server.send("POST", "check", question, token)).body.allowed).toBe(true);
    await expect(page.getByRole("main")).not.toContainText(token);
    await page.getByRole("button", { name: "Revoke the token for gateway" }).click();
    await page.getByRole("dialog").getByRole("button", { name: "Revoke" }).click();
    await expect(page.getByText("No token has been issued")).toBeVisible();
    expect((await server.send("POST", "check", question, token)).status).toBe(401);
  });
});
