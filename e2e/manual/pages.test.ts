import { existsSync, readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { Command } from "commander";
import { expect, test } from "vitest";
import { addClientCommands } from "@/lib/cli/client/commands";
import { addLocalCommands } from "@/lib/cli/local/commands";
import { examplesIn, PAGES, proseOf } from "../support/manual";

const found = (text: string, pattern: RegExp) => [...text.matchAll(pattern)].map(([, first]) => first);

const wordsOf = (page: string) => proseOf(page).replace(/^ {4}.*|(`+).+?\1/gm, "…");

const linksIn = (page: string) => found(wordsOf(page), /\]\((?!https?:)([^)]+)\)/g);

/** As GitHub makes them. */
const anchorsOf = (page: string) =>
  found(proseOf(page), /^#+ (.+)$/gm).map((heading) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, "")
      .replaceAll(" ", "-"),
  );

const problemsIn = (pages: string[], find: (page: string) => string[]) =>
  pages.flatMap((page) => find(page).map((problem) => `${page}: ${problem}`));

test("every link leads to a file, and to a heading in it", () => {
  const isBroken = (page: string, link: string) => {
    const [file, anchor] = link.split("#");
    const target = file ? path.join(path.dirname(page), file) : page;
    return !existsSync(target) || (anchor !== undefined && !anchorsOf(target).includes(anchor));
  };
  expect(linksIn("README.md")).toContain("LICENSE");
  expect(problemsIn(PAGES, (page) => linksIn(page).filter((link) => isBroken(page, link)))).toEqual([]);
});

test("both tables of contents lead to every page", () => {
  const unlisted = (contents: string) => {
    const listed = [contents, ...linksIn(contents).map((link) => path.join(path.dirname(contents), link))];
    return PAGES.filter((page) => /^docs\/\w[\w-]*\.md$/.test(page) && !listed.includes(page));
  };
  expect(problemsIn(["README.md", "docs/README.md"], unlisted)).toEqual([]);
});

test("every test and source file that a page names exists", () => {
  const files = ["app", "components", "e2e", "lib", "prisma"].flatMap((top) =>
    readdirSync(top, { recursive: true }).map((file) => `/${top}/${file}`),
  );
  const named = (page: string) => found(proseOf(page), /`(\w[\w/.-]*\.(?:tsx?|mjs))`/g);
  const isMissing = (name: string) =>
    !/[A-Z]{4}/.test(name) && !existsSync(name) && !files.some((file) => file.endsWith(`/${name}`));
  expect(named("docs/security.md")).toContain("web.test.ts");
  expect(problemsIn(PAGES, (page) => named(page).filter(isMissing))).toEqual([]);
});

test("every command and option that a page shows exists", () => {
  const program = new Command();
  addLocalCommands(program);
  addClientCommands(program);
  const shown = (page: string) => found(readFileSync(page, "utf8"), /(?:`|^ *|npx |=\S+ )grantree ([a-z][^`\n#|]*)/gm);
  const isUnknown = (line: string) => {
    const [name, ...words] = line.split(/[ [\]]+/);
    const flags = program.commands.find((each) => each.name() === name)?.options.flatMap((o) => [o.short, o.long]);
    return !flags || words.some((word) => /^--?[a-z]/.test(word) && !flags.includes(word));
  };
  expect(shown("docs/upgrading.md")).toContain("upgrade old.sql --from 1.x");
  expect(problemsIn(PAGES, (page) => shown(page).filter(isUnknown))).toEqual([]);
});

test.each([
  ["en", ["tutorial", "tasks", "granting", "access", "reviews", "requests", "people", "files", "history", "upgrading"]],
  ["zh", ["tutorial.zh"]],
])("what the steps put in bold is a label of the console in %s", (locale, names) => {
  const messages = readdirSync(`lib/i18n/${locale}`)
    .map((file) => readFileSync(`lib/i18n/${locale}/${file}`, "utf8"))
    .join();
  const isLabel = (text: string) => messages.includes(`"${text}"`) || messages.includes(`{${text}}`);
  const pages = names.map((name) => `docs/${name}.md`);
  const bold = (page: string) => found(wordsOf(page), /\*\*(.+?)\*\*/g);
  expect(bold(pages[0]).length).toBeGreaterThan(20);
  expect(problemsIn(pages, (page) => bold(page).filter((text) => !isLabel(text)))).toEqual([]);
});

test("the tutorial has the same examples in both languages", () => {
  expect(examplesIn("docs/tutorial.zh.md")).toEqual(examplesIn("docs/tutorial.md"));
});
