import { isUtf8 } from "node:buffer";
import { isChinese } from "./code-pages";
import type { Encoding } from "./encodings";

export interface Decoded {
  /** Without a byte-order mark, and with every line ending in `\n`. */
  readonly text: string;
  /** Where it is "unknown", U+FFFD stands for what could not be read. */
  readonly encoding: Encoding | "utf-16le" | "utf-16be" | "utf-32" | "unknown";
}

export const startsWith = (bytes: Uint8Array, ...start: number[]): boolean =>
  start.every((byte, i) => bytes[i] === byte);

/** Without a mark, UTF-16 shows in the zero half of every ASCII character. */
function utf16In(bytes: Uint8Array): "utf-16le" | "utf-16be" | undefined {
  if (startsWith(bytes, 0xff, 0xfe)) return "utf-16le";
  if (startsWith(bytes, 0xfe, 0xff)) return "utf-16be";
  const head = bytes.subarray(0, 2000);
  const zeros = (parity: number): number => head.filter((byte, i) => byte === 0 && i % 2 === parity).length;
  if (Math.max(zeros(0), zeros(1)) <= head.length / 8) return undefined;
  return zeros(1) > zeros(0) ? "utf-16le" : "utf-16be";
}

/** UTF-8 with a few stray bytes is still UTF-8. In another code page, what passes for UTF-8 does so by chance. */
function salvage(bytes: Uint8Array, marked: boolean): string {
  const text = new TextDecoder().decode(bytes);
  const beyondAscii = text.slice(0, 1_000_000).replace(/[\0-\x7F]+/g, "");
  const isMostlyRight = beyondAscii.replaceAll("\uFFFD", "").length * 2 > beyondAscii.length;
  return marked || isMostlyRight ? text : text.replace(/[^\0-\x7F]+/g, "\uFFFD");
}

function read(bytes: Uint8Array, chosen: Encoding | undefined): Decoded {
  const utf32 = startsWith(bytes, 0xff, 0xfe, 0, 0) || startsWith(bytes, 0, 0, 0xfe, 0xff);
  if (utf32) return { text: "", encoding: "utf-32" };
  const marked = startsWith(bytes, 0xef, 0xbb, 0xbf);
  const unicode = utf16In(bytes) ?? ((marked || !chosen) && isUtf8(bytes) ? "utf-8" : undefined);
  if (unicode) return { text: new TextDecoder(unicode).decode(bytes), encoding: unicode };
  const encoding = marked ? undefined : (chosen ?? (isChinese(bytes) ? "gb18030" : undefined));
  const text = encoding && new TextDecoder(encoding).decode(bytes);
  if (encoding && text !== undefined && !text.includes("\uFFFD")) return { text, encoding };
  return { text: salvage(bytes, marked), encoding: "unknown" };
}

/** The text of a file, however Windows or a spreadsheet saved it. A byte-order mark outranks a choice. */
export function decode(bytes: Uint8Array, chosen?: Encoding): Decoded {
  const { text, encoding } = read(bytes, chosen);
  return { text: text.replace(/^\uFEFF+/, "").replace(/\r\r\n|\r\n?/g, "\n"), encoding };
}
