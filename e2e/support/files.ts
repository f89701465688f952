import { VOCABULARIES } from "@/lib/core/model/privilege";
import { readContents } from "@/lib/formats/read";
import { importFile, importInput } from "@/lib/services/files/imports";

const bytesOf = (file: string | Uint8Array) => (typeof file === "string" ? Buffer.from(file) : file);

export const read = (name: string, file: string | Uint8Array, options = {}) =>
  readContents(bytesOf(file), { name, vocabulary: VOCABULARIES["1.3"], ...options });

/** Notes as `line reason`. */
export const brief = (notes) =>
  (notes.inOrder?.() ?? notes).map(
    ({ sheet, line, key }) => `${sheet ? `${sheet}:` : ""}${line} ${key.split(".").pop()}`,
  );

/** Plans a file in an installation, as root unless `user` says otherwise. The rest is the route's query. */
export async function plan({ as }, file: string | Uint8Array, { user = "root", ...query } = {}) {
  const input = importInput.parse(
    Object.fromEntries(Object.entries(query).map(([key, value]) => [key, String(value)])),
  );
  return importFile(await as(user), bytesOf(file), input);
}

export const apply = (installation, file: string | Uint8Array, query = {}) =>
  plan(installation, file, { ...query, apply: true });
