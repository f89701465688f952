import type { Locator, Page } from "@playwright/test";
import { expect, settled } from "../browser";
import { inspect, wordsIn } from "../looks";
import { strike, typeInto } from "./keyboard";

/** Someone at the console, who finds things by their words in either language, with a sidebar or a phone's menu, by pointer or by keys. */
export function personAt(page: Page, locale: string, story: string, byKeys = false) {
  const t = wordsIn(locale);
  const [dialog, main] = [page.getByRole("dialog"), page.getByRole("main")];
  const named = (role, key, values = {}) => page.getByRole(role, { name: t(key, values), exact: true }).first();
  const hit = (target: Locator) => (byKeys ? strike(target) : target.click());
  const write = (target: Locator, text: string) => (byKeys ? typeInto(target, text) : target.fill(text));
  let screens = 0;

  async function showSidebar() {
    const menu = named("button", "shell.menu");
    if (await menu.isVisible()) await hit(menu);
  }

  return {
    page,
    t,
    dialog,
    main,
    named,
    byKeys,
    hit,
    write,
    look: (what: string) => inspect(page, `${story}-${String(++screens).padStart(2, "0")}-${what}`),
    press: (key: string, values = {}) => hit(named("button", key, values)),
    fill: (key: string, text: string) =>
      write(page.getByLabel(t(key), { exact: true }).filter({ visible: true }), text),
    tab: (key: string, values = {}) => hit(page.getByRole("tab", { name: t(key, values) })),

    /** Presses a dialog's main button, and waits until that is done. */
    async confirm() {
      await hit(dialog.locator("[type=submit]"));
      await expect(dialog).toBeHidden();
    },

    async open(id: string) {
      await showSidebar();
      await hit(page.getByRole("navigation").getByRole("link", { name: t(`shell.nav.${id}`) }));
      await expect(page.getByRole("heading", { level: 1 })).toHaveText(t(`shell.nav.${id}`));
    },

    async signIn(user: string, password: string) {
      if (!page.url().includes("/sign-in")) {
        await showSidebar();
        await hit(named("button", "shell.signOut"));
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
