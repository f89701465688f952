import { expect, settled } from "../browser";
import { PASSWORD } from "../server";
import type { Person } from "./person";

export const SERIES = { ln: "root.ln.wf01.wt01.status", sgcc: "root.sgcc.wf03.wt01.status" };

export const insertInto = (series: string) =>
  `INSERT INTO ${series.replace(".status", "")}(time, status) VALUES (1, true)`;

/** What is so behind the pages: in the console when it stands alone, and otherwise on the server. */
export interface Truth {
  /** Undefined when the user may write to the series. */
  refusalOfWrite(user: string, series: string): Promise<string | undefined>;
  admits(user: string, password: string): Promise<boolean>;
  /** As the console's `check` answers. */
  allowed(user: string, privilege: string, series: string): Promise<boolean>;
}

async function create({ page, dialog, open, press, fill, write, confirm, look }: Person, kind: string, name: string) {
  await open(`${kind}s`);
  await press("people.create.title", { kind });
  await fill("people.create.name", name);
  for (const field of await dialog.locator("[type=password]").all()) await write(field, PASSWORD);
  if (name === "ln_clerk") await look("new-user");
  await confirm();
  await expect(page.getByRole("heading", { level: 1 })).toHaveText(name);
  await settled(page);
}

async function pick({ dialog, hit, press, confirm }: Person, button: string, ...names: string[]) {
  await press(button);
  for (const name of names) await hit(dialog.getByRole("option", { name }));
  await confirm();
}

async function find({ page, named, write }: Person, path: string) {
  await write(named("combobox", "editor.find.label"), path);
  await page.keyboard.press("Enter");
  await expect(page.getByRole("treegrid").locator(":focus")).toHaveAccessibleName(new RegExp(path));
}

const tick = ({ t, named, hit }: Person, privilege: string, path: string) =>
  hit(named("checkbox", "editor.cell.name", { privilege: t(`core.privilege.${privilege}.name`), path }));

async function apply({ press, named }: Person) {
  await press("changes.apply");
  await expect(named("button", "editor.tray.discard")).toBeHidden();
}

export async function setTwoGroupsApart(person: Person, truth: Truth) {
  const { page, main, t, named, hit, open, press, fill, tab, look } = person;
  await page.goto("/");
  await look("sign-in");
  await person.signIn("root", "root");
  await expect(named("heading", "people.firstSteps.title")).toBeVisible();
  await look("first-steps");
  for (const group of Object.keys(SERIES)) {
    await create(person, "user", `${group}_clerk`);
    await create(person, "role", `${group}_staff`);
    if (group === "ln") await look("new-role");
    await find(person, `root.${group}`);
    await tick(person, "WRITE_DATA", `root.${group}.**`);
    await expect(main).toContainText(`GRANT WRITE_DATA ON root.${group}.** TO ROLE ${group}_staff`);
    if (group === "ln") await look("staged");
    await apply(person);
    await tab("common.members");
    await pick(person, "people.membership.addMembers", `${group}_clerk`);
  }

  await create(person, "user", "ln_admin");
  await find(person, "root.ln");
  for (const choice of ["tickAll", "addOption"]) {
    await press("editor.tree.menu", { path: "root.ln.**" });
    await hit(named("menuitem", `editor.menu.${choice}`));
  }
  await apply(person);
  await look("delegated");

  await person.signIn("ln_admin", PASSWORD);
  await look("delegate-lands");
  await fill("common.name", "ln_clerk");
  await press("people.grant.open");
  await tick(person, "READ_SCHEMA", "root.ln.**");
  await apply(person);
  await expect(main).not.toContainText("sgcc");
  await look("delegate-grants");

  await person.signIn("root", "root");
  await open("access");
  await tab("access.tab.map");
  await expect(main.getByRole("row", { name: /_staff/ }).getByRole("img")).toHaveCount(2);
  await look("map");
  await hit(
    main
      .getByRole("table")
      .getByRole("link", { name: t("access.tab.who") })
      .last(),
  );
  await expect(main.getByRole("row", { name: /^(ln_|sgcc_|root)/ })).toHaveText([/^root/, /^sgcc_clerk.*sgcc_staff/]);
  await look("who-can");
  expect(await truth.allowed("ln_clerk", "READ_SCHEMA", SERIES.ln)).toBe(true);
  expect(await truth.allowed("ln_clerk", "READ_DATA", SERIES.sgcc)).toBe(false);
  for (const user of Object.keys(SERIES)) {
    for (const [group, series] of Object.entries(SERIES))
      expect((await truth.refusalOfWrite(`${user}_clerk`, series)) === undefined).toBe(user === group);
  }
}

export async function mendARefusedWrite(person: Person, truth: Truth) {
  const { main, dialog, named, open, press, fill, tab, confirm, look } = person;
  const error = `803: ${await truth.refusalOfWrite("ln_clerk", SERIES.sgcc)}`;
  await open("access");
  await tab("access.tab.try");
  await fill("access.try.label", error);
  await fill("common.user", "ln_clerk");
  await press("access.try.submit");
  await expect(named("list", "access.needs.label")).toContainText(SERIES.sgcc);
  await expect(named("button", "access.fix.grant")).toBeInViewport();
  await look("refused");
  await press("access.fix.grant");
  await expect(dialog).toContainText(`GRANT WRITE_DATA ON ${SERIES.sgcc} TO USER ln_clerk`);
  await expect(dialog).not.toContainText(`${SERIES.sgcc}.**`);
  await look("fix");
  await confirm();
  await expect(main.getByRole("img", { name: person.t("access.needs.held") })).toBeVisible();
  await look("mended");
  expect(await truth.refusalOfWrite("ln_clerk", SERIES.sgcc)).toBeUndefined();
}

export async function reviewARole(person: Person, truth: Truth) {
  const { page, main, dialog, named, hit, open, press, tab, confirm, look } = person;
  await create(person, "user", "team_lead");
  await open("roles");
  await hit(main.getByRole("link", { name: "ln_staff" }));
  await tab("common.members");
  await pick(person, "people.membership.addMembers", "sgcc_clerk");
  await tab("common.owners");
  await pick(person, "people.owners.add", "team_lead");
  await look("owners");
  await open("reviews");
  await press("reviews.start.title");
  await hit(dialog.getByRole("option", { name: "ln_staff" }));
  await look("start-review");
  await confirm();

  await person.signIn("team_lead", PASSWORD);
  await look("lead-lands");
  await hit(named("link", "reviews.reviewRole", { role: "ln_staff" }));
  await press("reviews.keepUser", { user: "ln_clerk" });
  await expect(page.getByRole("progressbar")).toHaveAttribute("aria-valuenow", "50");
  await expect(main).not.toContainText("**");
  await look("reviewing");
  await press("reviews.removeUser", { user: "sgcc_clerk" });
  await press("reviews.finish.button");
  await expect(dialog).toContainText("REVOKE ROLE ln_staff FROM sgcc_clerk");
  await look("finishing");
  await confirm();
  await expect(page.getByRole("row", { name: /sgcc_clerk/ })).toContainText(person.t("reviews.outcome.removed"));
  await look("record");
  expect(await truth.refusalOfWrite("sgcc_clerk", SERIES.ln)).toContain("WRITE_DATA");
  expect(await truth.refusalOfWrite("ln_clerk", SERIES.ln)).toBeUndefined();
}

export async function getANewPassword(person: Person, truth: Truth) {
  const { page, named, hit, press, fill, look } = person;
  await person.signIn("ln_clerk", PASSWORD);
  await look("operator-lands");
  await hit(named("link", "account.password.title"));
  await fill("account.password.current", PASSWORD);
  await fill("account.password.new", "Turbine-47^mist");
  await fill("account.password.repeat", "Turbine-47^mist");
  await expect(page.getByRole("meter")).toHaveAttribute("aria-valuenow", "4");
  await look("new-password");
  await press("account.password.title");
  await expect(page).toHaveURL("/home");
  expect([await truth.admits("ln_clerk", PASSWORD), await truth.admits("ln_clerk", "Turbine-47^mist")]).toEqual([
    false,
    true,
  ]);
}

export async function auditThePast(person: Person) {
  const { main, named, hit, open, press, confirm, look } = person;
  await person.signIn("root", "root");
  await hit(main.getByRole("link", { name: "team_lead" }));
  await press("people.moreActions");
  await press("audit.auditor.mark");
  await confirm();

  await person.signIn("team_lead", PASSWORD);
  await look("auditor-lands");
  const before = await main.innerText();
  await press("audit.record.verify");
  await expect(main).not.toHaveText(before, { useInnerText: true });
  await expect(main.getByRole("alert"), "history is whole").toHaveCount(0);
  await hit(named("link", "reviews.record.of", { role: "ln_staff" }));
  await expect(main.getByRole("row", { name: /sgcc_clerk/ })).toContainText("team_lead");
  await open("users");
  await expect(main.getByRole("row", { name: /ln_clerk/ })).toBeVisible();
  await expect(main.getByRole("checkbox"), "nothing is offered that would be refused").toHaveCount(0);
  await open("history");
  await expect(
    named("list", "history.entries").getByRole("listitem").filter({ hasText: "sgcc_clerk" }).first(),
  ).toContainText("ln_staff");
  await look("auditor-history");
}
