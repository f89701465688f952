import { readFileSync } from "node:fs";
import { expect, test } from "../support/browser";
import { inspect, looksAmong } from "../support/looks";
import { personAt } from "../support/pages/person";

for (const [name, look] of looksAmong("en-light-laptop", "zh-dark-phone")) {
  test.describe(name, () => {
    test.use({ ...look, serve: { args: ["--demo"] } });

    test("an auditor verifies history, looks back, and gets a report", async ({ page, server, visit }) => {
      test.slow();
      const { t, press, main, named } = personAt(page, look.locale, name);
      const at = new Date().toISOString();
      await server.sql("DROP USER sun_li; GRANT ROLE ln_operators TO lin_yue");
      const until = new Date().toISOString();
      server.passwords.set("qian_audit", "Turbine-42");

      await visit("qian_audit", "/");
      await press("audit.record.verify");
      const { id, hash } = (await server.call("GET", "history-head")).body;
      await expect(main).toContainText(
        look.locale === "en-US" ? `${id} entries add up` : `${id} 条记录与生效的权限一致`,
      );
      await expect(named("button", "audit.rules.add")).toBeHidden();
      await inspect(page, `${name}-auditor-home`);
      await visit("qian_audit", "/requests/1");
      await expect(main).toContainText("wf03_readers");
      await expect(main.getByRole("button"), "an auditor decides nothing").toHaveCount(0);

      await visit("qian_audit", `/access?tab=who&path=root.ln.wf02.**&at=${at}&until=${until}`);
      await page.getByRole("button", { name: t("audit.past.change.lost") }).click();
      const lost = page.getByRole("table", { name: t("audit.past.whoCould") });
      await expect(lost.getByRole("row")).toHaveCount(2);
      await expect(lost).toContainText(t("audit.past.dropped"));
      await inspect(page, `${name}-who-could`);
      await lost.getByRole("link", { name: "sun_li" }).click();
      await expect(page.getByRole("list", { name: t("shell.nav.roles") })).toContainText("sgcc_operators");
      await inspect(page, `${name}-dropped-user`);

      await visit("qian_audit", `/roles/ln_operators?tab=past&since=${at}`);
      await expect(page.getByRole("list", { name: t("common.members") }).getByRole("listitem")).toHaveText([
        /lin_yue/,
        /sun_li/,
      ]);
      await inspect(page, `${name}-role-compared`);

      await visit("qian_audit", "/access?user=sun_li&path=root.ln.wf01.wt01.status");
      await press("audit.when.open");
      await page.getByLabel(t("audit.when.at")).fill("2020-03-01T12:00");
      await press("audit.when.show");
      await expect(main).toContainText(look.locale === "en-US" ? "unknown: history begins" : "情况未知");
      await visit("qian_audit", `/access?user=sun_li&path=root.ln.wf01.wt01.status&at=${at}`);
      await expect(main).toContainText("ln_operators");
      await inspect(page, `${name}-why-then`);

      await visit("qian_audit", "/audit?tab=report&from=2020-01-01T00:00:00Z");
      await expect(page.getByRole("table", { name: t("audit.report.powerful") })).toContainText("xu_gang");
      await expect(main).toContainText(`${id}:${hash}`);
      await inspect(page, `${name}-report`);
      const saved = page.waitForEvent("download");
      await page.getByRole("link", { name: "CSV" }).click();
      expect(readFileSync(await (await saved).path(), "utf8")).toContain("root,DROP USER sun_li");
    });
  });
}

test("root previews a rule, makes it, is held to it, and marks an auditor", async ({ page, server, visit }) => {
  const { press, fill, dialog, main, confirm } = personAt(page, "en-US", "rules");
  await server.sql(`CREATE ROLE north; CREATE USER anna 'passwd1'; CREATE USER boris 'passwd1'
    GRANT ROLE north TO anna; GRANT ROLE north TO boris; GRANT READ_DATA ON root.south.d1.** TO USER anna`);
  await visit("root", "/audit?tab=rules");
  await press("audit.rules.add");
  await fill("audit.rules.name", "plants");
  await dialog.getByLabel("Role", { exact: true }).first().fill("north");
  await dialog.getByRole("combobox", { name: "The other side" }).selectOption("READ");
  await dialog.getByRole("combobox", { name: "Path" }).fill("root.south.**");
  await dialog.getByLabel("Exempt").focus();
  await inspect(page, "rule-dialog");
  await press("audit.rules.preview");
  await expect(dialog).toContainText("1 user holds both sides already, and will be among the findings: anna.");
  await inspect(page, "rule-preview");
  await confirm();
  await expect(main).toContainText("1 conflict");
  await inspect(page, "rules");
  await expect(server.sql("GRANT READ_DATA ON root.** TO USER boris")).rejects.toThrow("plants");

  await visit("root", "/users/boris");
  await press("people.moreActions");
  await press("audit.auditor.mark");
  await confirm();
  expect(await server.sql("LIST USER OF ROLE north", "boris")).toEqual([["anna"], ["boris"]]);
  await inspect(page, "auditor-marked");
});
