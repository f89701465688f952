/** What a person can say that a text is saved in. UTF-16 shows by itself. */
export const ENCODINGS = [
  "utf-8",
  "gb18030",
  "big5",
  "shift_jis",
  "euc-jp",
  "euc-kr",
  "windows-1250",
  "windows-1251",
  "windows-1252",
  "windows-1253",
  "windows-1254",
  "windows-1255",
  "windows-1256",
  "windows-1257",
  "windows-1258",
  "windows-874",
  "koi8-r",
] as const;

export type Encoding = (typeof ENCODINGS)[number];

/** By any of its usual names, such as `GBK`, `cp1251` or `Shift-JIS`. */
export function encodingCalled(name: string): Encoding | undefined {
  try {
    const { encoding } = new TextDecoder(
      name
        .replace(/^cp932$/i, "sjis")
        .replace(/^cp949$/i, "euc-kr")
        .replace(/^cp936$/i, "gbk"),
    );
    return ENCODINGS.find((each) => each === (encoding === "gbk" ? "gb18030" : encoding));
  } catch {
    return undefined;
  }
}
