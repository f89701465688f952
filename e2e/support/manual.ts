import { readdirSync, readFileSync } from "node:fs";

const FENCED = /^```(\w*) *(.*)\n([^]*?)^```$/gm;

export const PAGES = [
  "README.md",
  "README.zh.md",
  "e2e/README.md",
  "e2e/cases/README.md",
  ...readdirSync("docs")
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];

/** A page's fenced examples. The `mark` follows the language: `file=NAME` for a file, `output` for what the last printed. */
export const examplesIn = (page: string) =>
  [...readFileSync(page, "utf8").matchAll(FENCED)].map(([, language, mark, text]) => ({ language, mark, text }));

export const proseOf = (page: string) => readFileSync(page, "utf8").replace(FENCED, "");
