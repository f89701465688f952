export const LOCALES = ["en", "zh"] as const;
export type Locale = (typeof LOCALES)[number];

/** Each language under its own name, and its tag for `<html lang>`. */
export const LANGUAGES: Readonly<Record<Locale, { readonly name: string; readonly tag: string }>> = {
  en: { name: "English", tag: "en" },
  zh: { name: "简体中文", tag: "zh-Hans" },
};

/** The language that was chosen, or else the first of the browser's that there is. */
export function pickLocale(chosen: string | undefined, acceptLanguage: string | null): Locale {
  const wishes = [chosen, ...(acceptLanguage ?? "").split(",").map((wish) => wish.trim().slice(0, 2).toLowerCase())];
  return wishes.find((wish): wish is Locale => LOCALES.some((locale) => locale === wish)) ?? "en";
}
