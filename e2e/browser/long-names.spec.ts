import { expect, settled, test } from "../support/browser";
import { keepPicture, looksAmong } from "../support/looks";
import { personAt } from "../support/pages/person";

const USER = "contractor_northern_windfarm_017";
const LEAD = "ShiftLeadOfNorthernWindfarm00017";
const ROLE = "operations_northern_windfarm_017";
const DATABASE = "root.northern_power_group";
const BRANCH = `${DATABASE}.windfarm_on_the_eastern_ridge`;
const SERIES = `${BRANCH}.turbine_000017.gearbox_high_speed_shaft_bearing_temperature`;

const ACCESS = {
  version: 1,
  roles: [
    {
      name: ROLE,
      description: "W".repeat(200),
      requestable: { maxDays: 30 },
      owners: [LEAD],
      grants: [{ privilege: "WRITE_DATA", path: `${BRANCH}.**` }],
    },
  ],
  users: [
    {
      name: USER,
      fullName: "W".repeat(100),
      email: `${USER}@${"northern-windfarm.".repeat(3)}example.com`,
      department: "W".repeat(100),
      roles: [{ name: ROLE, until: new Date(Date.now() + 5 * 86_400_000).toISOString() }],
      grants: [{ privilege: "READ_DATA", path: SERIES }, { privilege: "MANAGE_USER" }],
    },
  ],
};

/** A phone, and the narrowest window of each wider layout. */
const WIDTHS = [375, 640, 768, 1024, 1280];

/** What has to be scrolled sideways. */
const tooWide = (page) =>
  page.evaluate(() =>
    [document.documentElement, ...document.querySelectorAll("[role=group]:has(> table), [role=dialog]")]
      .filter((each) => each.scrollWidth > each.clientWidth + 1)
      .map((each) => each.ariaLabel ?? each.tagName),
  );

for (const [name, look] of looksAmong("en-light-phone")) {
  test.describe(name, () => {
    test.use(look);

    test("the longest names, and long paths, push nothing out of sight", async ({ page, server, visit }) => {
      test.slow();
      const { t, dialog, named, press, fill, confirm } = personAt(page, look.locale, name);
      let screens = 0;
      async function expectToFit(awaited = page.locator("main")) {
        await expect(awaited).toBeVisible();
        await settled(page);
        await keepPicture(page, `long-${name}-${String(++screens).padStart(2, "0")}`);
        for (const width of WIDTHS) {
          await page.setViewportSize({ width, height: 800 });
          expect.soft(await tooWide(page), `${page.url()} at ${width}`).toEqual([]);
        }
        await page.setViewportSize(look.viewport);
      }
      async function tour(user: string, href: string, tabs = [""]) {
        for (const tab of tabs) {
          await visit(user, href + tab);
          await expectToFit();
        }
      }
      await server.call("PUT", "catalog", { databases: [DATABASE], series: [SERIES] });
      await server.sql(`CREATE USER ${USER} 'passwd1'; CREATE USER ${LEAD} 'passwd1'`);
      expect((await server.call("POST", "imports?name=access.json&apply=true", ACCESS)).status).toBe(200);

      await visit("root", "/reviews");
      await press("reviews.start.title");
      await page.getByRole("option", { name: ROLE }).click();
      await page.getByLabel(t("reviews.start.repeat"), { exact: true }).selectOption({ index: 1 });
      await expectToFit();
      await confirm();
      await tour("root", "/reviews?tab=", ["open", "repeating", "ending"]);
      await tour("root", "/", ["users", "roles"]);
      await tour("root", `/roles/${ROLE}?tab=`, ["members", "owners"]);
      await tour("root", `/access?user=${USER}&path=${SERIES}&tab=`, ["why", "who", "findings"]);
      await tour("root", `/users/${USER}?tab=`, ["privileges", "roles", "history"]);
      await press("links.title", { count: 1 });
      await press("links.issue", { count: 1 });
      await expectToFit(dialog.getByRole("table"));

      await server.call("POST", "requests", { role: ROLE, reason: "W".repeat(500) }, USER);
      await tour("root", "/", ["home", "requests/1"]);
      await tour(USER, "/", ["home", "account"]);
      await visit(USER, "/access?tab=tokens");
      await press("tokens.issue");
      await fill("tokens.service", ROLE);
      await press("tokens.confirm");
      await press("common.close");
      await expectToFit(page.getByRole("table"));

      await tour(LEAD, "/reviews", ["", "/1"]);
      await press("reviews.removeUser", { user: USER });
      await press("reviews.finish.button");
      await expectToFit(dialog.getByText("REVOKE ROLE"));
      await confirm();
      await expectToFit(named("button", "reviews.record.print"));
      await tour(LEAD, "/reviews?tab=past");
    });
  });
}
