import { expect, test as standalone } from "../support/browser";
import { test as connected } from "../support/iotdb/browser";
import { settingsFor } from "../support/iotdb/direct";
import { goesByKeys, looksAmong } from "../support/looks";
import { startMailServer } from "../support/mail";
import { askAndApprove, openRoles, SERIES, type Truth } from "../support/pages/asking";
import { personAt } from "../support/pages/person";
import { freePort } from "../support/ports";

const TITLE = "a refused user asks, the owner approves from a mail on a phone, and the access ends on time";
const DELETE = `DELETE FROM ${SERIES}`;

const mail = async ({}, use) => {
  const server = await startMailServer();
  await use(server);
  await server.close();
};

async function settingsWith(relay) {
  const PORT = String(await freePort());
  return { ...relay.env, PORT, GRANTREE_PUBLIC_URL: `http://127.0.0.1:${PORT}` };
}

async function tellTheStory({ page, browser, server, mail }, truth: Truth, locale: string, story: string) {
  standalone.slow();
  const person = personAt(page, locale, story, goesByKeys(story));
  await openRoles(person, server);
  await askAndApprove(person, browser, mail.mails, truth, locale, story);

  // Two days are not waited for: the end is brought forward, and then passes by the real clock.
  const until = new Date(Date.now() + 8000).toISOString();
  const file = { version: 1, users: [{ name: "zhao_min", roles: [{ name: "wf01_crew", until }] }] };
  expect((await server.call("POST", "imports?name=end.json&apply=true", file)).body.total).toBe(1);
  await expect.poll(truth.reads, { timeout: 60_000 }).toBe(false);
  expect(Date.now()).toBeGreaterThanOrEqual(Date.parse(until));
}

const alone = standalone.extend({ mail, serve: async ({ mail }, use) => use({ env: await settingsWith(mail) }) });

for (const [name, look] of looksAmong("zh-light-laptop")) {
  alone.describe(name, () => {
    alone.use(look);
    alone(TITLE, ({ page, browser, server, mail }) => {
      const truth = {
        refusal: async () => (await server.call("POST", "simulate", { user: "zhao_min", sql: DELETE })).body.message,
        reads: () => server.allowed("zhao_min", "READ_DATA", SERIES),
      };
      return tellTheStory({ page, browser, server, mail }, truth, look.locale, `asking-${name}`);
    });
  });
}

alone(
  "a refused mail is shown as stuck, a test sends it again, and its link sets the password",
  async ({ page, server, visit, mail }) => {
    const { main, dialog, named, press, fill, look } = personAt(page, "en-US", "mailed");
    await server.sql("CREATE USER anna 'passwd1'");
    await server.call("POST", "profiles", {
      user: "anna",
      values: { fullName: "Anna Berg", email: "anna@example.com" },
    });
    await server.call("POST", "profiles", { user: "root", values: { email: "root@example.com" } });
    mail.refusing = 550;
    await visit("root", "/users/anna");
    await press("links.title", { count: 1 });
    await press("links.issue", { count: 1 });
    await expect(dialog).toContainText("on its way to Anna Berg (anna)");
    await expect(dialog).not.toContainText("set-password");

    const failed = async () => (await server.call("GET", "notifications")).body.channels[0].failed;
    await expect.poll(failed, { timeout: 40_000 }).toBe(1);
    await visit("root", "/server");
    await expect(named("list", "notifications.stuck", { count: 1 })).toContainText(/Anna Berg.*Given up.*550/);
    await look("stuck");
    mail.refusing = undefined;
    await press("notifications.sendTest");
    await expect
      .poll(() => mail.mails.flatMap(({ recipients }) => recipients), { timeout: 40_000 })
      .toEqual(["root@example.com", "anna@example.com"]);

    await page.goto(/^http\S+$/m.exec(mail.mails[1].text)[0]);
    await fill("account.password.new", "Turbine-47");
    await fill("account.password.repeat", "Turbine-47");
    await press("links.choose.submit");
    await expect(main).toContainText("The password is set");
    expect((await server.send("POST", "sessions", { user: "anna", password: "Turbine-47" })).status).toBe(200);
  },
);

standalone("a member asks to extend, and withdraws the request", async ({ page, server, visit }) => {
  const { named, press, fill, confirm, look } = personAt(page, "en-US", "extending");
  await server.sql("CREATE USER anna 'passwd1'");
  const until = new Date(Date.now() + 86_400_000).toISOString();
  await server.call("POST", "imports?name=a.json&apply=true", {
    version: 1,
    roles: [{ name: "crew", requestable: { maxDays: 7 } }],
    users: [{ name: "anna", roles: [{ name: "crew", until }] }],
  });
  await visit("anna", "/home");
  await press("home.extend");
  await fill("requests.ask.reason", "The repair takes longer");
  await confirm();
  await expect(named("list", "home.myRequests")).toContainText(/crew for 7 days.*Waiting/);
  await look("waiting");
  await press("requests.withdraw.title", { role: "crew" });
  await confirm();
  await expect(named("list", "home.myRequests")).toContainText("Withdrawn");
  expect((await server.call("GET", "requests")).body.requests).toMatchObject([{ user: "anna", state: "withdrawn" }]);
});

const onIotdb = connected.extend({
  mail,
  serve: async ({ mail, line }, use) => use({ env: { ...settingsFor(line.url), ...(await settingsWith(mail)) } }),
});

for (const [name, look] of looksAmong("en-light-laptop", "zh-dark-phone")) {
  onIotdb.describe(name, () => {
    onIotdb.use(look);
    onIotdb(`${TITLE} @iotdb`, async ({ page, browser, server, mail, iotdb }) => {
      await iotdb.sql("INSERT INTO root.ln.wf01.wt01(time, status) VALUES (1, true)");
      const truth = {
        refusal: async () => (await iotdb.answer(DELETE, "zhao_min")).message,
        reads: async () => (await iotdb.answer("SELECT status FROM root.ln.wf01.wt01", "zhao_min")).rows?.length === 1,
      };
      await tellTheStory({ page, browser, server, mail }, truth, look.locale, `asking-connected-${name}`);

      await server.call("POST", "suspensions", { user: "zhao_min" });
      expect(await iotdb.admits("zhao_min"), "a suspension takes the password on the server").toBe(false);
    });
  });
}

standalone.describe(() => {
  standalone.use({ serve: { args: ["--demo"] } });

  standalone("a leaver is found by name, suspended and restored", async ({ page, visit, server }) => {
    const { main, dialog, named, press, confirm, look } = personAt(page, "en-US", "leaver");
    await visit("root", "/users");
    await page.getByRole("searchbox").fill("novak");
    await expect(main.getByRole("row")).toHaveCount(2);
    await main.getByRole("link", { name: "Anna Novak anna_lead" }).click();
    await press("people.moreActions");
    await press("people.suspend.button");
    await expect(dialog).toContainText("2 roles are left with no owner: ln_operators, wf03_readers");
    await look("suspending");
    await confirm();
    expect((await server.send("POST", "sessions", { user: "anna_lead", password: "Turbine-42" })).status).toBe(401);
    await look("suspended");

    await visit("root", "/users");
    await named("combobox", "people.filter.status").selectOption("Suspended");
    await expect(main.getByRole("row")).toHaveText([/Name/, /anna_lead.*Suspended/]);
    await main.getByRole("link", { name: /anna_lead/ }).click();
    await press("people.suspend.restore");
    await expect(dialog).toContainText("anna_lead becomes an owner of ln_operators");
    await confirm();
    await press("people.moreActions");
    await expect(named("button", "people.suspend.button")).toBeVisible();
  });

  standalone(
    "a role is asked for from Home, denied with a note, approved there, and left",
    async ({ page, visit, server }) => {
      const { main, dialog, named, press, fill, confirm, look } = personAt(page, "en-US", "home");
      for (const user of ["contractor7", "anna_lead"]) server.passwords.set(user, "Turbine-42");
      await visit("contractor7", "/");
      await press("requests.ask.title");
      await dialog.getByText("analysts").click();
      await page.getByRole("button", { name: "Send the request" }).click();
      await expect(dialog).toContainText("Say what you need it for.");
      await fill("requests.ask.reason", "For the quarterly report");
      await look("asking");
      await confirm();

      await visit("root", "/home");
      await look("admin");
      await press("requests.decide.denyTitle", { user: "contractor7", role: "analysts" });
      await dialog.getByRole("textbox").fill("Not for contractors");
      await confirm();

      await visit("anna_lead", "/");
      await expect(page.getByRole("navigation").getByRole("link", { name: "Home" })).toHaveText("Home2");
      await look("lead");
      await press("requests.decide.approveTitle", { user: "contractor7", role: "wf03_readers" });
      await expect(dialog).toContainText("joins wf03_readers");
      await confirm();

      await visit("contractor7", "/");
      await expect(named("list", "home.myRequests").getByRole("listitem")).toHaveText([
        /analysts.*Denied/,
        /wf03_readers.*Approved/,
      ]);
      await look("member");
      await press("home.leaveTitle", { role: "wf03_readers" });
      await expect(dialog).toContainText("leaves wf03_readers");
      await confirm();
      expect(await server.allowed("contractor7", "READ_DATA", "root.sgcc1.wf03.wt01.status")).toBe(false);
      await main.getByRole("link", { name: "analysts" }).click();
      await expect(main).toContainText(/Denied by root.*Not for contractors/);
    },
  );
});
