import { test as connected } from "../support/iotdb/browser";
import { settingsFor } from "../support/iotdb/direct";
import { expect, expectAccessible, signInByForm, test as standalone } from "../support/browser";
import { apply, cell } from "../support/pages/editor";

// Before the console starts, which reads the server at once.
const test = connected.extend({
  async iotdb({ iotdb }, use) {
    await iotdb.sql(
      "CREATE USER ln_write_user 'passwd1'; CREATE TIMESERIES root.ln.wf01.wt01.status WITH DATATYPE=BOOLEAN",
    );
    await use(iotdb);
  },
});

test("a tick in the browser lets another client insert, and unticking stops it @iotdb", async ({
  page,
  iotdb,
  line,
  server,
}) => {
  const insert = async () =>
    (await iotdb.answer("INSERT INTO root.ln.wf01.wt01(timestamp, status) VALUES (1, true)", "ln_write_user")).code;
  await server.call("POST", "comparisons", {});
  await page.goto("/users/ln_write_user");
  await signInByForm(page, "root", "root");
  await expect(page.getByText(`IoTDB · ${line.address}`).filter({ visible: true })).toBeVisible();
  await expect(page.getByText("Run grantree connect to give the console its own account")).toBeVisible();
  expect(await insert()).toBe(803);

  for (const code of [200, 803]) {
    await cell(page, "Write data on root.ln.**").click();
    await apply(page);
    expect(await insert()).toBe(code);
  }

  await page.goto("/access?tab=findings");
  const finding = page.getByRole("listitem").filter({ hasText: "Default password" });
  await expect(finding.getByRole("link"), "it offers no change that would be refused").toHaveText(["root"]);
  await page.goto("/account/password");
  await expect(page.getByText("its password cannot be changed here")).toBeVisible();
  await expect(page.getByLabel("Current password")).toBeHidden();
});

test("the Server page follows an outside change and an outage @iotdb", async ({ page, iotdb, line, server, visit }) => {
  await server.call("POST", "comparisons", {});
  await visit("root", "/server");
  await expect(page.getByText(`IoTDB ${(await iotdb.identity()).version}`)).toBeVisible();
  await iotdb.sql("CREATE ROLE crew");
  await page.getByRole("button", { name: "Compare now" }).click();
  await expect(page.getByText("1 change made outside was taken in.")).toBeVisible();
  await expect(page.getByText("2 users, 1 role")).toBeVisible();
  await expectAccessible(page);

  line.cut(true);
  await page.getByRole("button", { name: "Compare now" }).click();
  const banner = page.getByRole("alert").filter({ hasText: "You are looking at the mirror, last compared" });
  await expect(banner).toContainText(`The IoTDB server at ${line.address} does not answer`);
  await expectAccessible(page);
  await page.getByRole("link", { name: "Users" }).click();
  await page.getByRole("link", { name: "ln_write_user" }).click();
  await cell(page, "Read data on root.**").click();
  await page.getByRole("button", { name: "Apply" }).click();
  await expect(page.getByText("Nothing was changed: the IoTDB server")).toBeVisible();
  await expect(banner).toBeVisible();

  line.isDown = false;
  await server.call("POST", "comparisons", {});
  await page.getByRole("button", { name: "Check again" }).click();
  await expect(banner).toBeHidden();
  await expect(cell(page, "Read data on root.ln.**")).toBeVisible();
});

test("a Server page that is left open does not keep its sign-in alive @iotdb", async ({ page, server, visit }) => {
  await server.call("POST", "comparisons", {});
  await page.clock.install();
  await visit("root", "/server");
  const asked = [];
  page.on("request", (request) => request.url().includes("/api/views/") && asked.push(request.url()));
  await page.clock.runFor("02:00");
  await page.evaluate(() => fetch("/api/views/viewer?last"));
  expect(asked).toEqual([expect.stringContaining("?last")]);
});

test.describe(() => {
  test.use({
    serve: ({ line }, use) => {
      const held = new Promise((release) => Object.assign(line, { release }));
      line.at = (_, sql) => sql.includes("ln_write_user") && held;
      return use({ env: { ...settingsFor(line.url), GRANTREE_IOTDB_TIMEOUT_SECONDS: "120" } });
    },
  });

  test("the first read shows its progress, and the list fills by itself @iotdb", async ({ page, line, visit }) => {
    await visit("root", "/users");
    await expect(page.getByRole("progressbar")).toHaveAttribute("aria-valuetext", "0 of 2");
    await expectAccessible(page);
    line.release();
    await expect(page.getByRole("link", { name: "ln_write_user" })).toBeVisible();
    await expect(page.getByRole("progressbar")).toBeHidden();
  });
});

standalone("a standalone console says that it acts on no server", async ({ page, visit }) => {
  await visit("root", "/server");
  await expect(page.getByText("No server is connected")).toBeVisible();
  await expectAccessible(page);
});
