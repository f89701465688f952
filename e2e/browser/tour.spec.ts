import { expect, test } from "../support/browser";
import { inspect, looksAmong, shiftsOn } from "../support/looks";

const SIGHTS = {
  root: [
    "/home",
    "/requests",
    "/users",
    "/users/sun_li",
    "/roles",
    "/roles/ln_operators",
    "/access",
    "/reviews",
    "/reviews/1",
    "/history",
    "/audit",
    "/console",
    "/files",
    "/server",
    "/account",
    "/account/password",
  ],
  ln_admin: ["/", "/users/sun_li"],
  anna_lead: ["/", "/requests/1", "/reviews/1", "/users"],
  qian_audit: ["/", "/users/sun_li", "/reviews/1", "/requests/1"],
  contractor7: ["/", "/roles/ln_operators"],
};

for (const [name, look] of looksAmong("en-light-laptop", "zh-dark-phone")) {
  test.describe(name, () => {
    test.use({ ...look, serve: { args: ["--demo"] } });

    test("every page and tab is accessible, fits the screen and loads without a jump", async ({
      page,
      server,
      visit,
    }) => {
      test.slow();
      await page.goto("/sign-in");
      await inspect(page, `${name}-sign-in`);
      await visit("root", "/access?tab=tokens");
      await expect(page.getByRole("tab", { selected: true })).toBeInViewport({ ratio: 0.9 });
      for (const [user, hrefs] of Object.entries(SIGHTS)) {
        if (user !== "root") server.passwords.set(user, "Turbine-42");
        for (const href of hrefs) {
          await visit(user, href);
          await inspect(page, `${name}-${user}${href}`);
          const { score, moved } = await shiftsOn(page);
          expect.soft(score, `${href} as ${user} jumps as it loads: ${moved.join(" | ")}`).toBeLessThan(0.001);
          const tabs = user === "root" ? await page.getByRole("tab").all() : [];
          for (const [i, tab] of tabs.slice(1).entries()) {
            await tab.click();
            await expect(tab).toHaveAttribute("aria-selected", "true");
            await inspect(page, `${name}-${user}${href}-${i + 2}`);
          }
        }
      }
    });
  });
}
