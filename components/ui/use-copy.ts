"use client";

import { useTranslations } from "next-intl";

/** Over plain HTTP a browser has no `navigator.clipboard`, but still lets a page fill in a copy that it starts. */
function copyByCommand(text: string): boolean {
  let filled = false;
  const fill = (event: ClipboardEvent): void => {
    event.clipboardData?.setData("text/plain", text);
    event.preventDefault();
    event.stopImmediatePropagation();
    filled = true;
  };
  document.addEventListener("copy", fill, true);
  const done = document.execCommand("copy");
  document.removeEventListener("copy", fill, true);
  return done && filled;
}

/** Copies a text and says whether it did. Where the browser allows no way, it shows the text for copying by hand. */
export function useCopy(): (text: string) => Promise<boolean> {
  const t = useTranslations("common");
  return async (text) => {
    const written =
      window.isSecureContext &&
      (await navigator.clipboard.writeText(text).then(
        () => true,
        () => false,
      ));
    if (written || copyByCommand(text)) return true;
    window.prompt(t("copyByHand"), text);
    return false;
  };
}
