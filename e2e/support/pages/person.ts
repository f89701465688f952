import type { Page } from "@playwright/test";
import { expect, settled } from "../browser";
import { inspect, wordsIn } from "../looks";

/** Someone at the console, who finds things by their words in either language, with a sidebar or a phone's menu. */
export function personAt(page: Page, locale: string, story: string) {
  const t = wordsIn(locale);
  const [dialog, main] = [page.getByRole("dialog"), page.getByRole("main")];
  const named = (role, key, values = {}) => page.getByRole(role, { name: t(key, values), exact: true }).first();
  let screens = 0;

  async function showSidebar() {
    const menu = named("button", "shell.menu");
    if (await menu.isVisible()) await menu.click();
  }

  return {
    page,
    t,
    dialog,
    main,
    named,
    look: (what: string) => inspect(page, `${story}-${String(++screens).padStart(2, "0")}-${what}`),
    press: (key: string, values = {}) => named("button", key, values).click(),
    fill: (key: string, text: string) => page.getByLabel(t(key), { exact: true }).filter({ visible: true }).fill(text),
    tab: (key: string, values = {}) => page.getByRole("tab", { name: t(key, values) }).click(),

    /** Presses a dialog's main button, and waits until that is done. */
    async confirm() {
      await dialog.locator("[type=submit]").click();
      await expect(dialog).toBeHidden();
    },

    async open(id: string) {
      await showSidebar();
      await page
        .getByRole("navigation")
        .getByRole("link", { name: t(`shell.nav.${id}`) })
        .click();
      await expect(page.getByRole("heading", { level: 1 })).toHaveText(t(`shell.nav.${id}`));
    },

    async signIn(user: string, password: string) {
      if (!page.url().includes("/sign-in")) {
        await showSidebar();
        await named("button", "shell.signOut").click();
        await page.waitForURL("/sign-in");
      }
      await settled(page);
      await this.fill("account.userName", user);
      await this.fill("account.signIn.password", password);
      await this.press("account.signIn.title");
      await expect(page).not.toHaveURL(/sign-in/);
      await settled(page);
    },
  };
}

export type Person = ReturnType<typeof personAt>;
