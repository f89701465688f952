"use client";

import { useLocale, useTranslations } from "next-intl";
import { Select } from "@/components/ui/select";
import type { Encoding } from "@/lib/services/files/reply";

/** People know their file's language, and rarely the name of its code page. */
const LANGUAGES: Readonly<Record<Encoding, string>> = {
  "utf-8": "",
  gb18030: "zh-Hans",
  big5: "zh-Hant",
  shift_jis: "ja",
  "euc-jp": "ja",
  "euc-kr": "ko",
  "windows-1250": "pl cs hu",
  "windows-1251": "ru uk",
  "windows-1252": "de fr es",
  "windows-1253": "el",
  "windows-1254": "tr",
  "windows-1255": "he",
  "windows-1256": "ar",
  "windows-1257": "lt lv et",
  "windows-1258": "vi",
  "windows-874": "th",
  "koi8-r": "ru",
};

const ENCODINGS = Object.keys(LANGUAGES) as Encoding[];

interface EncodingSelectProps {
  readonly value: Encoding | undefined;
  readonly onChange: (encoding: Encoding | undefined) => void;
}

export function EncodingSelect({ value, onChange }: EncodingSelectProps) {
  const [t, locale] = [useTranslations("files.columns"), useLocale()];
  const names = new Intl.DisplayNames(locale, { type: "language" });
  const labelOf = (encoding: Encoding): string => {
    const languages = LANGUAGES[encoding].match(/\S+/g)?.map((tag) => names.of(tag));
    return encoding.toUpperCase() + (languages ? ` (${languages.join(", ")})` : "");
  };
  return (
    <Select<Encoding | "">
      label={t("encoding")}
      className="max-w-full self-start"
      value={value ?? ""}
      options={[{ value: "", label: t("detect") }, ...ENCODINGS.map((each) => ({ value: each, label: labelOf(each) }))]}
      onChange={(encoding) => onChange(encoding || undefined)}
    />
  );
}
