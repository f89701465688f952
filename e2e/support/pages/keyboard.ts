import type { Locator } from "@playwright/test";

const MOST_KEYS = 150;

/** Runs in the page. The key that brings the focus nearer to the target, or null once it is there. */
function keyTowards(target: HTMLElement): string | null {
  const real = document.activeElement as HTMLElement;
  const active = document.getElementById(real.getAttribute("aria-activedescendant") ?? "") ?? real;
  if (active === target) return null;
  const group = target.closest("[role=tablist], [role=listbox], [role=menu], [role=treegrid], [role=radiogroup]");
  if (group && !group.contains(active) && real.getAttribute("aria-controls") === group.id) return "ArrowDown";
  if (!group?.contains(active))
    return real.compareDocumentPosition(target) & Node.DOCUMENT_POSITION_PRECEDING ? "Shift+Tab" : "Tab";
  const isBefore = active.compareDocumentPosition(target) & Node.DOCUMENT_POSITION_PRECEDING;
  const isAcross = group.role === "tablist" || target.closest("[role=row]")?.contains(active);
  return isAcross ? (isBefore ? "ArrowLeft" : "ArrowRight") : isBefore ? "ArrowUp" : "ArrowDown";
}

/** Moves the focus there with Tab and the arrows, and fails if they do not lead there. */
export async function reach(target: Locator) {
  for (let count = 0; count < MOST_KEYS; count++) {
    const key = await target.evaluate(keyTowards);
    if (key === null) return;
    await target.page().keyboard.press(key);
  }
  throw new Error(`The keyboard does not reach ${target}`);
}

/** Does by keys what a click would. */
export async function strike(target: Locator) {
  await target.and(target.page().locator(":not(:disabled, [aria-disabled=true])")).waitFor({ state: "attached" });
  await reach(target);
  const isBox = await target.evaluate((each) => each.matches("[type=checkbox], [role=checkbox]"));
  await target.page().keyboard.press(isBox ? "Space" : "Enter");
}

export async function typeInto(target: Locator, text: string) {
  await reach(target);
  await target.page().keyboard.press("ControlOrMeta+a");
  await target.page().keyboard.type(text);
}
