import type { Browser } from "@playwright/test";
import { expect } from "../browser";
import { PASSWORD, type Server } from "../server";
import { personAt, type Person } from "./person";

export const SERIES = "root.ln.wf01.wt01.status";

const PHONE = { viewport: { width: 375, height: 740 }, hasTouch: true };

/** What is so behind the pages: in the console when it stands alone, and otherwise on the server. */
export interface Truth {
  /** What zhao_min is told on deleting the series' values, which takes more than reading them. */
  refusal(): Promise<string>;
  reads(): Promise<boolean>;
}

/** Root describes the people, and opens two roles to requests. The narrower one has an owner who decides. */
export async function openRoles(root: Person, server: Server) {
  const { page, main, t, hit, open, press, fill, confirm, look } = root;
  await server.sql(`CREATE USER zhao_min '${PASSWORD}'; CREATE USER anna_lead '${PASSWORD}'
    CREATE ROLE wf01_crew; GRANT WRITE_DATA ON root.ln.wf01.** TO ROLE wf01_crew
    CREATE ROLE all_plants; GRANT WRITE_DATA ON root.** TO ROLE all_plants
    CREATE ROLE closed_role; GRANT WRITE_DATA ON ${SERIES} TO ROLE closed_role`);
  await server.call("POST", "profiles", { role: "all_plants", values: { requestable: 7 } });
  const zhao = { fullName: "赵敏", email: "zhao@example.com", department: "风电运维" };
  await server.call("POST", "profiles", { user: "zhao_min", values: zhao });

  await page.goto("/");
  await root.signIn("root", "root");
  await hit(main.getByRole("link", { name: "anna_lead" }));
  await press("people.profile.edit");
  await fill("people.attribute.fullName", "Anna <b>Novak</b>");
  await fill("people.attribute.email", "anna");
  await page.keyboard.press("Enter");
  await expect(page.getByLabel(t("people.attribute.email"))).toHaveAttribute("aria-invalid", "true");
  await look("profile");
  await fill("people.attribute.email", "anna@example.com");
  await confirm();
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("Anna <b>Novak</b> anna_lead");

  await open("roles");
  await hit(main.getByRole("link", { name: "wf01_crew" }));
  await root.tab("common.owners");
  await press("people.owners.add");
  await root.write(root.dialog.getByRole("searchbox"), "novak");
  await hit(root.dialog.getByRole("option", { name: /anna_lead/ }));
  await confirm();
  await press("people.profile.editRole");
  await fill("people.attribute.description", "Wind farm 1");
  for (const key of ["requestable", "byOwners"])
    await hit(
      root.byKeys ? root.named("checkbox", `people.profile.${key}`) : root.dialog.getByText(t(`people.profile.${key}`)),
    );
  await look("requestable");
  await confirm();
}

/** Each in a browser of their own: the owner has a phone. Returns once the request is approved. */
export async function askAndApprove(
  asker: Person,
  browser: Browser,
  mails,
  truth: Truth,
  locale: string,
  story: string,
) {
  const context = await browser.newContext({ ...PHONE, locale, baseURL: new URL(asker.page.url()).origin });
  const owner = personAt(await context.newPage(), locale, `${story}-owner`, asker.byKeys);
  // Her mail is in the language in which she last saw the pages.
  await owner.page.goto("/");
  await owner.signIn("anna_lead", PASSWORD);
  await context.clearCookies();

  const { t, main, named, hit, press, fill, confirm, look } = asker;
  await asker.signIn("zhao_min", PASSWORD);
  await look("home-without-access");
  await hit(main.locator('a[href="/access?tab=try"]'));
  await fill("access.try.label", `803: ${await truth.refusal()}`);
  await press("access.try.submit");
  await expect(main.getByRole("listitem").filter({ has: asker.page.getByRole("button") })).toHaveText([
    /^wf01_crew/,
    /^all_plants/,
  ]);
  await expect(main).not.toContainText("closed_role");
  await look("refused");
  await press("requests.ask.titleFor", { role: "wf01_crew" });
  await fill("requests.ask.reason", "齿轮箱报警，需要排查");
  await fill("requests.ask.days", "2");
  await look("asking");
  await confirm();
  await expect(named("link", "requests.offers.asked")).toBeVisible();
  expect(await truth.reads()).toBe(false);

  await expect.poll(() => mails.length, { timeout: 40_000 }).toBe(1);
  expect(mails[0].recipients).toEqual(["anna@example.com"]);
  expect(mails[0].subject).toContain(
    t("notifications.news.request.made", { user: "赵敏 (zhao_min)", role: "wf01_crew", days: 2 }),
  );
  await owner.page.goto(/^http\S+$/m.exec(mails[0].text)[0]);
  await owner.signIn("anna_lead", PASSWORD);
  await expect(owner.main).toContainText(/赵敏.*风电运维.*齿轮箱报警/);
  await owner.look("request");
  await owner.press("requests.decide.approveTitle", { user: "zhao_min", role: "wf01_crew" });
  await expect(owner.dialog).toContainText("GRANT ROLE wf01_crew TO zhao_min");
  await owner.look("approving");
  await owner.confirm();
  await expect(owner.page.getByRole("heading", { level: 1 })).toContainText(t("requests.state.approved"));
  await context.close();

  expect(await truth.reads()).toBe(true);
  await asker.open("home");
  await expect(named("list", "home.reach")).toContainText("root.ln.wf01.**");
  await look("home-with-access");
}
