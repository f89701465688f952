import { VOCABULARIES } from "@/lib/core/model/privilege";
import { parseChoices } from "@/lib/formats/columns";
import { readContents } from "@/lib/formats/read";
import { importFile, importInput } from "@/lib/services/files/imports";
import { printCommand } from "@/lib/sql/print";

const bytesOf = (file: string | Uint8Array) => (typeof file === "string" ? Buffer.from(file) : file);

export const read = (name: string, file: string | Uint8Array, options = {}) =>
  readContents(bytesOf(file), { name, vocabulary: VOCABULARIES["1.3"], ...options });

/** Notes as `line reason`. */
export const brief = (notes) =>
  (notes.inOrder?.() ?? notes).map(
    ({ sheet, line, key }) => `${sheet ? `${sheet}:` : ""}${line} ${key.split(".").pop()}`,
  );

/** All that a file says, as lines: its statements or else its errors, and then its warnings. */
export async function said(file: string | Uint8Array, { columns = "", ...options } = {}) {
  const { steps, series, errors, warnings } = await read("", file, { ...options, columns: parseChoices(columns) });
  const end = ({ until }) => (until ? ` until ${new Date(until).toISOString().slice(0, 10)}` : "");
  const asked = [
    ...steps.map(({ command }) => printCommand(command) + end(command)),
    ...series.map(({ path, database }) => path || `database ${database}`),
  ];
  return [...(errors.count > 0 ? brief(errors).map((each) => `error ${each}`) : asked), ...brief(warnings)];
}

/** Plans a file in an installation, as root unless `user` says otherwise. The rest is the route's query. */
export async function plan({ as }, file: string | Uint8Array, { user = "root", ...query } = {}) {
  const input = importInput.parse(
    Object.fromEntries(Object.entries(query).map(([key, value]) => [key, String(value)])),
  );
  return importFile(await as(user), bytesOf(file), input);
}

export const apply = (installation, file: string | Uint8Array, query = {}) =>
  plan(installation, file, { ...query, apply: true });
