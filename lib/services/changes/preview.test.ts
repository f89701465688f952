import { expect, test } from "vitest";
import { setStage } from "@/e2e/guards/cast";
import { openInstallation } from "@/e2e/support/installation";
import { preview } from "./preview";

const previewIn = async ({ as }, commands, user = "root") => preview(await as(user), { commands, origin: "page" });

test("dropping a role looks the same to MANAGE_ROLE alone however many members it has", async () => {
  const stage = await openInstallation();
  await setStage(stage);
  const seen = async () => ({
    ...(await previewIn(stage, [{ type: "dropRole", role: "team" }], "role_admin")),
    fingerprint: "",
  });
  const withMembers = await seen();
  await stage.sql("REVOKE ROLE team FROM member; REVOKE ROLE team FROM target");
  expect(await seen()).toEqual({ ...withMembers, mayHide: true });
});
