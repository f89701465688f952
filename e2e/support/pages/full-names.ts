import type { Page } from "@playwright/test";

/** The lines on the screen that have a user's login name without their full name. Statements and paths are left out. */
export async function bareNames(page: Page, server): Promise<string[]> {
  const { body } = await server.call("GET", "export?format=json");
  const people = body.users.filter(({ fullName }) => fullName).map(({ name, fullName }) => [name, fullName]);
  if (people.length === 0) throw new Error("Nobody has a full name");
  return page.evaluate((people) => {
    const lines = new Set<string>();
    const texts = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
    while (texts.nextNode()) {
      const { parentElement: parent, textContent: text } = texts.currentNode;
      if (!parent.checkVisibility() || parent.closest("code, pre, .font-mono, .cm-editor, .sr-only")) continue;
      const line = parent.closest("p, li, td, dd, h1, h2, h3, button, div, body").textContent;
      // A long name is in pieces.
      const words = (parent.translate ? text : parent.textContent).split(/\W+/);
      if (people.some(([name, fullName]) => words.includes(name) && !line.includes(fullName))) lines.add(line);
    }
    return [...lines];
  }, people);
}
