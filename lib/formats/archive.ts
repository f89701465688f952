import { Unzip, UnzipInflate, unzipSync } from "fflate";
import { SaxesParser } from "saxes";
import { refuse } from "./reasons";
import { inSlices } from "@/lib/slices";
import { slicesOf } from "./pieces";

const MAX_DEPTH = 64;
const MAX_PARTS = 10_000;
/** Deflate makes at most a thousand times as much of it. */
const PACKED_SLICE = 2048;

const isXml = (name: string): boolean => /\.(?:xml|rels)$/i.test(name);

/** The XML parts of a zip archive, by their names in lower case. */
export async function unpack(bytes: Uint8Array, maxBytes: number): Promise<Map<string, Uint8Array>> {
  const counter = () => {
    let total = 0;
    return (size: number): void => {
      total += size;
      if (total > maxBytes) throw refuse("unpackedTooLarge", { megabytes: maxBytes / 2 ** 20 });
    };
  };
  // First by what the archive says of itself, which costs nothing; then by what comes out, as it may lie.
  const [declared, unpacked] = [counter(), counter()];
  let count = 0;
  unzipSync(bytes, {
    filter: ({ name, originalSize }) => {
      if (isXml(name)) declared(originalSize);
      if (++count > MAX_PARTS) throw refuse("brokenWorkbook");
      return false;
    },
  });

  const parts = new Map<string, Uint8Array>();
  const unzip = new Unzip((file) => {
    const chunks: Uint8Array[] = [];
    file.ondata = (error, chunk, final) => {
      if (error) throw error;
      unpacked(chunk.length);
      chunks.push(chunk);
      if (final) parts.set(file.name.toLowerCase().replaceAll("\\", "/"), Buffer.concat(chunks.splice(0)));
    };
    if (isXml(file.name)) file.start();
  });
  unzip.register(UnzipInflate);
  await inSlices(slicesOf(bytes, PACKED_SLICE), ([slice, end]) => unzip.push(slice, end === bytes.length));
  return parts;
}

export type Attributes = Readonly<Record<string, string | undefined>>;

interface Visitor {
  /** Names are without their prefix. */
  readonly open?: (name: string, attributes: Attributes, parent: string | undefined) => void;
  /** `text` is what stands directly in the element. */
  readonly close?: (name: string, text: string, parent: string | undefined) => void;
  readonly onProgress?: ((done: number, total: number) => void) | undefined;
}

/** Walks through a part, if there is one. The parser knows no entities of a file's own, so none can expand. */
export async function walkXml(part: Uint8Array | undefined, { open, close, onProgress }: Visitor): Promise<void> {
  if (!part) return;
  const [parser, decoder] = [new SaxesParser(), new TextDecoder()];
  const names: string[] = [];
  let text = "";
  parser.on("opentag", (tag) => {
    const name = tag.name.slice(tag.name.indexOf(":") + 1);
    open?.(name, tag.attributes, names.at(-1));
    if (names.push(name) > MAX_DEPTH) throw refuse("tooDeep", { limit: MAX_DEPTH });
    text = "";
  });
  parser.on("text", (more) => (text += more));
  parser.on("cdata", (more) => (text += more));
  parser.on("closetag", () => {
    const name = names.pop() ?? "";
    close?.(name, text, names.at(-1));
  });
  await inSlices(slicesOf(part), ([slice, end]) => {
    parser.write(decoder.decode(slice, { stream: true }));
    onProgress?.(end, part.length);
  });
  parser.close();
}
