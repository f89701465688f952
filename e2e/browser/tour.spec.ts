import { expect, expectAccessible, settled, test } from "../support/browser";

// SHOTS=folder keeps a picture of every screen.
const { SHOTS } = process.env;

const SIGHTS = {
  root: [
    "/users",
    "/users/sun_li",
    "/roles",
    "/roles/ln_operators",
    "/access",
    "/reviews",
    "/reviews/1",
    "/history",
    "/console",
    "/files",
    "/server",
    "/account",
    "/account/password",
  ],
  ln_admin: ["/", "/users/sun_li"],
  anna_lead: ["/", "/reviews/1", "/users"],
  contractor7: ["/", "/roles/ln_operators"],
};

const LOOKS = {
  "in English, light, on a laptop": { locale: "en-US", colorScheme: "light", viewport: { width: 1280, height: 800 } },
  "in Chinese, dark, on a phone": {
    locale: "zh-CN",
    colorScheme: "dark",
    viewport: { width: 375, height: 740 },
    hasTouch: true,
  },
} as const;

for (const [name, look] of Object.entries(LOOKS)) {
  test.describe(name, () => {
    test.use({ ...look, serve: { args: ["--demo"] } });

    test("every page and tab is accessible and fits the screen", async ({ page, server, visit }) => {
      test.slow();
      async function inspect(what: string) {
        await settled(page);
        if (SHOTS) await page.screenshot({ path: `${SHOTS}/${look.locale}-${what.replace(/\W+/g, "-")}.png` });
        await expectAccessible(page);
        expect
          .soft(await page.evaluate(() => document.documentElement.scrollWidth), what)
          .toBeLessThanOrEqual(look.viewport.width);
      }
      await page.goto("/sign-in");
      await inspect("sign-in");
      for (const [user, hrefs] of Object.entries(SIGHTS)) {
        if (user !== "root") server.passwords.set(user, "Turbine-42");
        for (const href of hrefs) {
          await visit(user, href);
          await inspect(`${user}${href}`);
          const tabs = user === "root" ? await page.getByRole("tab").all() : [];
          for (const [i, tab] of tabs.slice(1).entries()) {
            await tab.click();
            await expect(tab).toHaveAttribute("aria-selected", "true");
            await inspect(`${user}${href}-${i + 2}`);
          }
        }
      }
    });
  });
}
