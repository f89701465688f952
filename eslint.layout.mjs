// The order of the project's places, and the ESLint rule that holds it. docs/architecture.md says what each is for.
import { readFileSync, statSync } from "node:fs";
import path from "node:path";
import ts from "typescript";

const SERVICES = [
  "notifications",
  "changes",
  "account",
  "links",
  "sso",
  "tokens",
  "catalog",
  "people",
  "requests",
  "editor",
  "access",
  "console",
  "history",
  "reviews",
  "files",
  "audit",
  "directory",
  "server",
  "recovery",
  "home",
  "demo",
  "shell",
];

/** From the ground up. A place imports only itself and the rows before its own. */
const ROWS = [
  ["lib/core/model"],
  ["lib/core/rules"],
  ["lib/core/plan"],
  ["lib/core/analysis", "lib/core/simulation"],
  ["lib/slices.ts"],
  ["lib/sql", "lib/i18n", "lib/store"],
  ["lib/formats", "lib/iotdb", "lib/ldap", "lib/oidc", "lib/mail", "lib/webhooks"],
  ["lib/runtime"],
  ...SERVICES.map((subject) => [`lib/services/${subject}`]),
  ["lib/services/views.ts"],
  ["lib/api"],
  ["lib/server"],
  ["lib/cli"],
  ["components|app"],
];

const PLACES = ROWS.flatMap((names, row) => names.map((name) => ({ name, row, holds: new RegExp(`^(${name})(/|$)`) })));
const placeOf = (file) => PLACES.find(({ holds }) => holds.test(file));
const statOf = (file) => statSync(path.join(import.meta.dirname, file), { throwIfNoEntry: false });

/** The project's own files that a text imports, types and `import()` included, each with its offset in the text. */
function importsIn(file, text) {
  return ts.preProcessFile(text).importedFiles.flatMap(({ fileName, pos }) => {
    if (!/^(@\/|\.)/.test(fileName)) return [];
    const stem = fileName.startsWith("@/") ? fileName.slice(2) : path.posix.join(path.posix.dirname(file), fileName);
    const target = ["", ".ts", ".tsx", "/index.ts"].map((end) => stem + end).find((each) => statOf(each)?.isFile());
    return target && !target.includes("/generated/") ? { target, pos } : [];
  });
}

const read = new Map();

/** An editor keeps this module loaded while files change. */
function importsOf(file) {
  const { mtimeMs } = statOf(file) ?? {};
  if (read.get(file)?.mtimeMs !== mtimeMs) {
    const text = mtimeMs ? readFileSync(path.join(import.meta.dirname, file), "utf8") : "";
    read.set(file, { mtimeMs, targets: importsIn(file, text).map(({ target }) => target) });
  }
  return read.get(file)?.targets ?? [];
}

/** The files along which imports lead from one file to another, if they do. */
function wayTo(goal, from, seen) {
  if (from === goal) return [goal];
  if (seen.has(from)) return undefined;
  seen.add(from);
  for (const next of importsOf(from)) {
    const way = wayTo(goal, next, seen);
    if (way) return [from, ...way];
  }
  return undefined;
}

export const layout = {
  create: ({ filename, sourceCode, report }) => ({
    Program() {
      const file = path.relative(import.meta.dirname, filename).replaceAll(path.sep, "/");
      const object = (pos, message) => report({ loc: sourceCode.getLocFromIndex(pos), message });
      const isOrdered = /^(lib|components|app)\//.test(file) && !file.endsWith(".test.ts");
      const [own, seen] = [placeOf(file), new Set()];
      if (isOrdered && !own) return object(0, "This folder has no place in eslint.layout.mjs.");
      for (const { target, pos } of importsIn(file, sourceCode.text)) {
        const [other, way] = [placeOf(target), wayTo(file, target, seen)];
        if (way) object(pos, `A circle of imports: ${[file, ...way].join(" → ")}`);
        if (isOrdered && other !== own && !(other?.row < own.row)) {
          object(pos, `${own.name} may not import ${other?.name ?? target}. See eslint.layout.mjs.`);
        }
      }
    },
  }),
};
