import { expect, test } from "../support/browser";
import { inspect, looksAmong } from "../support/looks";
import { bareNames } from "../support/pages/full-names";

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

    test("every page and tab is accessible, fits the screen, names people in full and arrives whole", async ({
      page,
      server,
      visit,
    }) => {
      test.slow();
      // A spinner, or a full name that comes later, would make the page jump. Here such a name never comes.
      await page.addInitScript(() => {
        const { fetch } = window;
        window.fetch = (url, init) => (/views\/profiles/.test(String(url)) ? new Promise(() => {}) : fetch(url, init));
      });
      await page.goto("/sign-in");
      await inspect(page, `${name}-sign-in`);
      await visit("root", "/access?tab=tokens");
      await expect(page.getByRole("tab", { selected: true })).toBeInViewport({ ratio: 0.9 });
      for (const [user, hrefs] of Object.entries(SIGHTS)) {
        if (user !== "root") server.passwords.set(user, "Turbine-42");
        for (const href of hrefs) {
          await visit(user, href);
          await inspect(page, `${name}-${user}${href}`);
          const html = await (await page.request.get(href)).text();
          expect.soft(html.match(/aria-label="(Loading|加载中)"/g), `${href} as ${user}`).toBeNull();
          expect(html).toContain('id="main"');
          expect.soft(await bareNames(page, server), `${href} as ${user}`).toEqual([]);
          const tabs = user === "root" ? await page.getByRole("tab").all() : [];
          for (const [i, tab] of tabs.slice(1).entries()) {
            await tab.click();
            await expect(tab).toHaveAttribute("aria-selected", "true");
            await inspect(page, `${name}-${user}${href}-${i + 2}`);
            expect.soft(await bareNames(page, server), `tab ${i + 2} of ${href}`).toEqual([]);
          }
        }
      }
    });
  });
}
