import type { Page } from "@playwright/test";

/** Does to the open page what Chrome's translator does: each text, now or later, gives way to `<font><font>`. */
export const translate = (page: Page) =>
  page.evaluate(() => {
    const kept = "font, script, style, code, pre, textarea, option, [contenteditable], [translate=no]";
    const pass = () => {
      const texts = [...document.body.querySelectorAll("*")]
        .filter((element) => !element.closest(kept))
        .flatMap((element) => [...element.childNodes])
        .filter((node) => node instanceof Text && node.data.trim() !== "");
      for (const text of texts) {
        const font = document.createElement("font");
        font.appendChild(document.createElement("font")).textContent = text.textContent;
        text.replaceWith(font);
      }
    };
    pass();
    setInterval(pass, 50);
  });
