import { isUtf8 } from "node:buffer";

export interface Decoded {
  /** Without a byte-order mark, and with every line ending in `\n`. */
  readonly text: string;
  /** Where it is "unknown", U+FFFD stands for each character beyond ASCII. */
  readonly encoding: "utf-8" | "utf-16le" | "utf-16be" | "utf-32" | "gb18030" | "unknown";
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

/**
 * Western code pages often pass for GB18030, as `ée` does. But only Chinese has pairs from GB2312,
 * both bytes high, or the four-byte form, and it has more of them than of any other kind.
 */
function isChinese(bytes: Uint8Array): boolean {
  let lead = 0;
  for (let i = 0; i < bytes.length; i++) {
    if ((bytes[i] ?? 0) < 0x80) continue;
    const next = bytes[++i] ?? 0;
    lead += next >= 0xa1 || (next >= 0x30 && next <= 0x39) ? 1 : -1;
  }
  return lead >= 0;
}

function read(bytes: Uint8Array): Decoded {
  const utf32 = startsWith(bytes, 0xff, 0xfe, 0, 0) || startsWith(bytes, 0, 0, 0xfe, 0xff);
  if (utf32) return { text: "", encoding: "utf-32" };
  const encoding = utf16In(bytes) ?? (isUtf8(bytes) ? "utf-8" : undefined);
  if (encoding) return { text: new TextDecoder(encoding).decode(bytes), encoding };
  if (!startsWith(bytes, 0xef, 0xbb, 0xbf) && isChinese(bytes)) {
    const text = new TextDecoder("gb18030").decode(bytes);
    if (!text.includes("\uFFFD")) return { text, encoding: "gb18030" };
  }
  return { text: new TextDecoder().decode(bytes), encoding: "unknown" };
}

/** The text of a file, however Windows or a spreadsheet saved it. */
export function decode(bytes: Uint8Array): Decoded {
  const { text, encoding } = read(bytes);
  return { text: text.replace(/^\uFEFF+/, "").replace(/\r\r\n|\r\n?/g, "\n"), encoding };
}
