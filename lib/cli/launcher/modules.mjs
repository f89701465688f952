// Which installed packages a bundle holds, which of their files, and under which licences.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import path from "node:path";
import { ROOT } from "./build.mjs";

/** Compilers, watchers, types and the image optimiser: dependencies that a built console never loads. */
const UNUSED_PACKAGE = /^(?:@next\/swc-|@swc\/core|@parcel\/|@img\/|@types\/|sharp$|next-intl-swc-plugin)/;

const UNUSED_FILES = [
  /\.(?:map|d\.[cm]?ts)$/,
  /\/next\/dist\/(?:docs|esm|bundle-analyzer)$/,
  /\/next\/dist\/compiled\/.*(?:experimental|\.runtime\.dev\.js$)/,
  /\/@prisma\/client\/runtime\/query_compiler_(?!fast_bg\.(?:sqlite|postgresql)\.)/,
];

/** @param {string} file */
export const isUsed = (file) => !UNUSED_FILES.some((pattern) => pattern.test(file));

/** @param {string} folder */
export const manifestIn = (folder) => JSON.parse(readFileSync(path.join(folder, "package.json"), "utf8"));

/**
 * Where Node.js finds a package from this folder. An optional one for another platform is nowhere.
 * @param {string} name
 * @param {string} from
 * @returns {string | undefined}
 */
function locate(name, from) {
  const folder = path.join(from, "node_modules", name);
  if (existsSync(folder)) return folder;
  return from === ROOT ? undefined : locate(name, path.dirname(from));
}

/**
 * The folders of these packages, and of all that they depend on.
 * @param {string[]} names
 * @param {Set<string>} found
 */
export function withDependencies(names, from = ROOT, found = new Set()) {
  for (const name of names.filter((each) => !UNUSED_PACKAGE.test(each))) {
    const folder = locate(name, from);
    if (!folder || found.has(folder)) continue;
    const { dependencies, optionalDependencies } = manifestIn(folder);
    withDependencies(Object.keys({ ...dependencies, ...optionalDependencies }), folder, found.add(folder));
  }
  return found;
}

/** The packages whose code, styles or fonts the build has put into the pages. */
export function packagesInPages() {
  const sources = ["app", "components"].flatMap((folder) =>
    readdirSync(path.join(ROOT, folder), { recursive: true, encoding: "utf8" })
      .filter((file) => /(?<!\.test)\.(?:tsx?|css)$/.test(file))
      .map((file) => readFileSync(path.join(ROOT, folder, file), "utf8")),
  );
  const named = sources.join("\n").matchAll(/(?:from |import |import\(|url\()"((?:@[\w-]+\/)?\w[\w.-]*)/g);
  return [...new Set([...named].map(([, name = ""]) => name))].filter((name) => !isBuiltin(name));
}

/** @param {string} folder */
export function licenceOf(folder) {
  const { name, version, license = "see the text" } = manifestIn(folder);
  const texts = readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isFile() && /^(?:licen[cs]e|copying|notice)/i.test(entry.name))
    .map((entry) => readFileSync(path.join(folder, entry.name), "utf8").trim());
  return [`## ${name} ${version} (${license})`, ...texts].join("\n\n");
}
