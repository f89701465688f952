"use client";

import { Check, Languages, SunMoon } from "lucide-react";
import { useLocale, useTranslations } from "next-intl";
import { useRouter } from "next/navigation";
import { useSyncExternalStore } from "react";
import { Button } from "@/components/ui/button";
import { Menu, MenuItem } from "@/components/ui/menu";
import { LANGUAGES, LOCALES } from "@/lib/i18n/locale";

const THEMES = ["system", "light", "dark"] as const;
const YEAR_SECONDS = 365 * 86_400;

function watchTheme(onChange: () => void): () => void {
  const observer = new MutationObserver(onChange);
  observer.observe(document.documentElement, { attributeFilter: ["data-theme"] });
  return () => observer.disconnect();
}

// In a cookie, so that the server renders the next page in that language and theme from the start.
function remember(name: "locale" | "theme", value: string): void {
  document.cookie = `${name}=${value}; path=/; max-age=${YEAR_SECONDS}; samesite=lax`;
}

/** Language and theme. With `spelledOut`, the buttons say what is chosen. */
export function Preferences({ spelledOut }: { spelledOut?: boolean }) {
  const [t, locale, router] = [useTranslations("shell"), useLocale(), useRouter()];
  const theme =
    useSyncExternalStore(
      watchTheme,
      () => THEMES.find((each) => each === document.documentElement.dataset.theme),
      () => undefined,
    ) ?? "system";
  const choices = [
    {
      name: "locale",
      icon: Languages,
      chosen: locale,
      options: LOCALES.map((value) => ({ value, label: LANGUAGES[value].name })),
    },
    {
      name: "theme",
      icon: SunMoon,
      chosen: theme,
      options: THEMES.map((value) => ({ value, label: t(`themes.${value}`) })),
    },
  ] as const;
  return choices.map(({ name, icon, chosen, options }) => {
    const current = options.find(({ value }) => value === chosen)?.label;
    const trigger = (
      <Button variant={spelledOut ? "secondary" : "ghost"} icon={icon} aria-label={`${t(name)}: ${current}`}>
        {spelledOut ? current : undefined}
      </Button>
    );
    return (
      <Menu key={name} trigger={trigger}>
        {options.map(({ value, label }) => (
          <MenuItem
            key={value}
            icon={value === chosen ? Check : undefined}
            inset
            onAction={() => {
              remember(name, value);
              router.refresh();
            }}
          >
            {label}
          </MenuItem>
        ))}
      </Menu>
    );
  });
}
