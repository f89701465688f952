import type { Page } from "@playwright/test";
import { expect } from "../browser";

export const cell = (page: Page, name: string) => page.getByRole("checkbox", { name, exact: true });

export const tray = (page: Page) => page.getByRole("region", { name: "Staged changes" });

export async function apply(page: Page) {
  await tray(page).getByRole("button", { name: "Apply" }).click();
  await expect(tray(page)).toBeHidden();
}
