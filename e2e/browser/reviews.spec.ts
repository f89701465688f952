import { readFileSync } from "node:fs";
import { test as connected } from "../support/iotdb/browser";
import { expect, expectAccessible, settled, signInByForm, test, tick } from "../support/browser";

const members = Array.from({ length: 29 }, (_, i) => `user_${String(i + 1).padStart(2, "0")}`);

const ACCESS = {
  version: 1,
  roles: [
    { name: "crew", owners: ["lead"], grants: [{ privilege: "READ_DATA", path: "root.ln.wf01.**" }] },
    { name: "other" },
  ],
  users: [
    { name: "=1+2", roles: [{ name: "crew", until: new Date(Date.now() + 5 * 86_400_000).toISOString() }, "other"] },
    { name: "user_01", roles: ["crew"], grants: [{ privilege: "WRITE_DATA", path: "root.ln.**" }] },
    ...members.slice(1).map((name) => ({ name, roles: ["crew"] })),
  ],
};

async function reviewAsLead({ page, server, visit }) {
  await server.sql("CREATE USER lead 'passwd1'");
  expect((await server.call("POST", "imports?name=access.json&apply=true", ACCESS)).status).toBe(200);
  await visit("root", "/reviews");
  await page.getByRole("button", { name: "Start a review" }).click();
  await page.getByRole("option", { name: "crew" }).click();
  await page.getByRole("option", { name: "other" }).click();
  await page.getByLabel("Repeat", { exact: true }).selectOption("Every 3 months");
  await expectAccessible(page);
  await page.getByRole("button", { name: "Start 2 reviews" }).click();
  await expect(page.getByRole("progressbar", { name: "Progress of the review of crew" })).toHaveText("0 of 30 decided");
  const othersReview = await page.getByRole("link", { name: "Review other" }).getAttribute("href");
  await page.getByRole("tab", { name: "Repeating" }).click();
  await page.getByRole("button", { name: "Stop repeating the review of other" }).click();
  await page.getByRole("dialog").getByRole("button", { name: "Stop" }).click();
  await expect(page.getByRole("row", { name: /Every 3 months/ })).toHaveCount(1);

  await page.goto("about:blank");
  await page.context().clearCookies();
  await page.goto("/");
  await signInByForm(page, "lead");
  await expect(page).toHaveURL("/home");
  await expect(page.getByRole("list", { name: "Waiting for you" })).toContainText("Review the 30 members of crew");
  await page.getByRole("navigation").getByRole("link", { name: "Reviews" }).click();
  await expect(page).toHaveURL("/reviews");
  await expectAccessible(page);
  await expect(page.getByRole("main")).not.toContainText("other");
  await page.getByRole("tab", { name: "Ending soon" }).click();
  await expect(page.getByRole("row", { name: /=1\+2/ })).toContainText("crew");
  await page.getByRole("tab", { name: "Open" }).click();
  await page.getByRole("link", { name: "Review crew" }).click();
  await expect(page.getByRole("list", { name: "What this role allows" })).toHaveText(
    "Read values of everything under ln › wf01",
  );
  await expect(page.getByRole("row", { name: /user_01/ })).toContainText(
    /by root.*Nothing, as they have it all anyway/,
  );
  await expect(page.getByRole("button", { name: "Finish the review" })).toBeDisabled();

  await page.getByRole("button", { name: "Remove user_07" }).press("Enter");
  await expect(page.getByRole("progressbar")).toHaveText("1 of 30 decided");
  await page.reload();
  await settled(page);
  await expect(page.getByRole("button", { name: "Remove user_07" })).toHaveAttribute("aria-pressed", "true");
  await tick(page, "Select =1+2");
  await page.getByRole("button", { name: "Remove these" }).click();
  await page.getByLabel("Note (optional)").fill("Left the plant");
  await page.keyboard.press("Enter");
  await page.getByRole("button", { name: "Keep all undecided" }).click();
  await page.getByRole("dialog", { name: "Keep 28 members" }).getByRole("button", { name: "Save" }).click();
  await expect(page.getByRole("dialog")).toBeHidden();
  await expectAccessible(page);

  await page.getByRole("button", { name: "Finish the review" }).click();
  await expect(page.getByRole("dialog")).toContainText("REVOKE ROLE crew FROM user_07");
  expect(await server.allowed("user_07", "READ_DATA", "root.ln.wf01.s1")).toBe(true);
  await page.getByRole("dialog").getByRole("button", { name: "Finish the review" }).click();
  await expect(page.getByRole("row", { name: /=1\+2/ })).toContainText(/Removed.*lead.*Left the plant/);
  const reads = (user) => server.allowed(user, "READ_DATA", "root.ln.wf01.s1");
  expect([await reads("user_07"), await reads("=1+2"), await reads("user_08")]).toEqual([false, false, true]);
  await expectAccessible(page);
  const saved = page.waitForEvent("download");
  await page.getByRole("link", { name: "CSV" }).click();
  expect(readFileSync(await (await saved).path(), "utf8")).toContain(",'=1+2,removed,lead,");

  await page.goto("/roles/crew?tab=history");
  await expect(page.getByRole("list", { name: "Entries" })).toContainText(
    /review of crew is finished.*user_07 leaves crew/,
  );
  await page.goto(othersReview ?? "");
  await expect(page.getByRole("main")).toContainText("not yours to see");
  await page.goto("/history?role=other");
  await expect(page.getByRole("main")).toContainText("No entries");
  await expect(server.sql("LIST USER OF ROLE other", "lead")).rejects.toThrow("803");
}

test("a lead who holds no privilege reviews 30 members, removes two and finishes", reviewAsLead);

connected("the same review takes the two off the real server @iotdb", async ({ page, server, visit, iotdb }) => {
  await server.call("POST", "comparisons", {});
  await reviewAsLead({ page, server, visit });
  expect(await iotdb.names("LIST USER OF ROLE crew")).toEqual(members.filter((name) => name !== "user_07"));
});

test("a cancelled review removes nobody, and leaves a record", async ({ page, server, visit }) => {
  await server.sql("CREATE USER anna 'passwd1'; CREATE ROLE crew; GRANT ROLE crew TO anna");
  await visit("root", "/reviews");
  await page.getByRole("button", { name: "Start a review" }).click();
  await page.getByRole("option", { name: "crew" }).click();
  await page.getByRole("button", { name: "Start 1 review" }).click();
  await page.getByRole("link", { name: "Review crew" }).click();
  await page.getByRole("button", { name: "Remove anna" }).click();
  await expect(page.getByRole("progressbar")).toHaveText("1 of 1 decided");
  await page.goBack();
  await page.getByRole("button", { name: "Cancel the review of crew" }).click();
  await page.getByRole("dialog").getByRole("button", { name: "Cancel the review" }).click();
  await page.getByRole("tab", { name: "Past" }).click();
  await expect(page.getByRole("row", { name: /crew/ })).toContainText("Cancelled by root");
  expect(await server.sql("LIST USER OF ROLE crew")).toEqual([["anna"]]);
});
