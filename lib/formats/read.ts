import { attemptAsync, unwrap } from "@/lib/core/model/refusal";
import { readAccessFile } from "./access-file";
import type { Contents, ReadOptions } from "./contents";
import { decode, startsWith } from "./decode";
import { findLayout, guessLayout, readDelimited } from "./delimited";
import { Notes, WHOLE_FILE, type Place } from "./notes";
import { upgradeSteps } from "./old-grants";
import { refuse } from "./reasons";
import { readScript } from "./script";
import { isSession } from "./session";
import { readXlsx } from "./xlsx";

const READERS = { access: readAccessFile, table: readDelimited, script: readScript };
const HEAD = 1024 * 1024;

/** Without what a wiki or a terminal puts around a text that is copied from it. Every line stays where it is. */
const unwrapped = (text: string): string => text.replace(/^```\w*$|\u001B\[[\d;]*m/gm, "");

function kindOf(text: string, options: ReadOptions): Contents["kind"] {
  const { name } = options;
  const head = text.slice(0, HEAD);
  if (/\.(?:ya?ml|json)$/i.test(name)) return "access";
  if (isSession(head)) return "script";
  if (/\.[ct]sv$/i.test(name) || options.columns) return "table";
  if (/\.sql$/i.test(name)) return "script";
  if (/^\s*\{/.test(head) || /^ *["']?(?:version|users|roles)["']? *: *(?:[\d"'[#&]|$)/im.test(head)) {
    return "access";
  }
  if (findLayout(head, options)) return "table";
  if (/^[ \t]*(?:(?:create|drop|alter|grant|revoke|list)\s|IoTDB\S{0,40}>|\||--|\/[*/])/im.test(head)) return "script";
  if (guessLayout(head, options)) return "table";
  throw refuse("unknownFormat");
}

/** In a code page that cannot be told, a title or a comment does no harm. A path would be granted garbled. */
function refuseGarbled({ steps, entries, separations = [], series, errors }: Contents): void {
  const look = (place: Place, paths: readonly string[]): void => {
    if (paths.some((path) => path.includes("\uFFFD"))) errors.add(place, refuse("unknownEncoding").refusal);
  };
  for (const step of steps) if ("paths" in step.command) look(step, step.command.paths);
  for (const { grants = [], tableGrants = [] } of entries)
    for (const grant of [...grants, ...tableGrants]) look(grant, [grant.path]);
  for (const rule of separations) look(rule, [JSON.stringify(rule.between)]);
  for (const each of series)
    look(each, [each.path, each.database, each.table ?? "", each.view ?? "", each.alias ?? ""]);
}

async function readInto(contents: Contents, bytes: Uint8Array, options: ReadOptions): Promise<void> {
  if (startsWith(bytes, 0x50, 0x4b, 3, 4)) return readXlsx(bytes, contents, options);
  if (startsWith(bytes, 0xd0, 0xcf, 0x11, 0xe0)) throw refuse("oldExcel");
  const { text: decoded, encoding } = decode(bytes, options.encoding);
  const text = unwrapped(decoded);
  if (encoding === "utf-32") throw refuse("unknownEncoding");
  if (text.trim() === "") throw refuse("empty");
  if (encoding !== "utf-8" && encoding !== "unknown") contents.encoding = encoding.toUpperCase();
  const read = await attemptAsync(() => READERS[(contents.kind = kindOf(text, options))](text, contents, options));
  if (encoding === "unknown") refuseGarbled(contents);
  // The header may be what could not be read.
  if (encoding === "unknown" && !read.ok) contents.errors.add(WHOLE_FILE, refuse("unknownEncoding").refusal);
  unwrap(read);
}

/** What a file says, whatever its format. It never refuses: all that is wrong with the file is in `errors`. */
export async function readContents(bytes: Uint8Array, options: ReadOptions): Promise<Contents> {
  const notes = { errors: new Notes(), warnings: new Notes() };
  const lists = { sheets: [], tables: [], steps: [], entries: [], series: [], conversions: [] };
  const contents: Contents = { kind: "table", pairs: 0, ...lists, ...notes };
  const read = await attemptAsync(() => readInto(contents, bytes, options));
  if (!read.ok) contents.errors.add(WHOLE_FILE, read.refusal);
  await upgradeSteps(contents, options);
  return contents;
}
