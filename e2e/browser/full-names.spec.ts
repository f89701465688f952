import { expect, test } from "../support/browser";
import { looksAmong } from "../support/looks";
import { bareNames } from "../support/pages/full-names";
import { personAt } from "../support/pages/person";

// tour.spec.ts asks the same of every page as it opens.
for (const [name, options] of looksAmong("en-light-laptop", "zh-dark-phone")) {
  test.describe(name, () => {
    test.use({ ...options, serve: { args: ["--demo"] } });

    test("full names stand in dialogs, results, a record and the past", async ({ page, server, visit }) => {
      test.slow();
      const { press, fill, look, main, dialog } = personAt(page, options.locale, `${name}-names`);
      async function expectNamed(what: string, where = main, fullName = "孙丽") {
        await expect(where).toContainText(fullName);
        await expect
          .configure({ soft: true })
          .poll(() => bareNames(page, server), what)
          .toEqual([]);
        await look(what);
        if (where === dialog) await press("common.dismiss");
      }

      await visit("root", "/users/sun_li");
      await expect(page).toHaveTitle(/孙丽 \(sun_li\)/);
      await press("people.moreActions");
      for (const key of ["people.setPassword", "people.suspend.button", "people.drop.button"]) {
        await press(key);
        await expectNamed(key, dialog);
      }
      await visit("root", "/roles/ln_operators?tab=members");
      await press("people.membership.endOf", { user: "sun_li", role: "ln_operators" });
      await expectNamed("end-time", dialog);
      await press("people.membership.addMembers");
      await dialog.getByRole("searchbox").fill("林悦");
      await dialog.getByRole("option", { name: "lin_yue" }).click();
      await expect(dialog.getByRole("row")).toHaveText("林悦 (lin_yue)");
      await expectNamed("picked", dialog, "林悦");

      await visit("root", "/history");
      if (options.hasTouch) await press("history.filter.submit");
      await fill("history.filter.actor", "Novak");
      const suggested = main.locator(`[id="${await page.locator(":focus").getAttribute("list")}"] option`);
      await expect(suggested).toHaveCount(1);
      await expect(suggested).toHaveAttribute("value", "anna_lead");

      await visit("root", "/console");
      await main.getByRole("textbox").fill("GRANT ROLE analysts TO sun_li; GRANT WRITE ON root.db.** TO USER sun_li");
      await press("console.run");
      await expectNamed("console");

      server.passwords.set("anna_lead", "Turbine-42");
      await server.call("POST", "review-decisions", { id: 1, users: "undecided", choice: "keep" }, "anna_lead");
      await server.call("POST", "review-decisions", { id: 1, users: ["sun_li"], choice: "remove" }, "anna_lead");
      const at = new Date().toISOString();
      expect((await server.call("POST", "review-finishes", { id: 1 }, "anna_lead")).status).toBe(200);
      const series = "path=root.ln.wf01.wt01.status";
      for (const [what, href] of Object.entries({
        record: "/reviews/1",
        history: "/history",
        "who-could": `/access?tab=who&${series}&at=${at}&until=${new Date().toISOString()}`,
        "why-then": `/access?user=sun_li&${series}&at=${at}`,
        why: "/access?user=sun_li&privilege=WRITE_SCHEMA&path=root.sgcc.**",
        holdings: `/roles/ln_operators?tab=past&since=${at}`,
        report: "/audit?tab=report&from=2020-01-01T00:00:00Z",
      })) {
        await visit("root", href);
        await expectNamed(what, main, what === "report" ? "Anna Novak" : "孙丽");
      }
    });
  });
}
