"use client";

import { Languages, SunMoon } from "lucide-react";
import { useLocale, useTranslations } from "next-intl";
import dynamic from "next/dynamic";
import { useRouter } from "next/navigation";
import { Fragment, use, useState } from "react";
import { PlainButton } from "@/components/ui/plain";
import { LANGUAGES, LOCALES } from "@/lib/i18n/locale";
import { remember, ThemeContext } from "./remembered";

const ChoiceMenu = dynamic(() => import("./choice-menu").then((module) => module.ChoiceMenu), { ssr: false });

const THEMES = ["system", "light", "dark"] as const;

/** Language and theme. With `spelledOut`, the buttons say what is chosen. */
export function Preferences({ spelledOut }: { spelledOut?: boolean }) {
  const [t, locale, router] = [useTranslations("shell"), useLocale(), useRouter()];
  const told = use(ThemeContext);
  const theme = THEMES.find((each) => each === told) ?? "system";
  const [open, setOpen] = useState<{ name: string; button: HTMLElement }>();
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
    function choose(value: string): void {
      remember(name, value);
      router.refresh();
    }
    return (
      <Fragment key={name}>
        <PlainButton
          variant={spelledOut ? "secondary" : "ghost"}
          icon={icon}
          aria-label={`${t(name)}: ${current}`}
          aria-haspopup="menu"
          aria-expanded={open?.name === name}
          onClick={({ currentTarget }) => setOpen({ name, button: currentTarget })}
        >
          {spelledOut ? current : undefined}
        </PlainButton>
        {open?.name === name && (
          <ChoiceMenu
            label={t(name)}
            button={open.button}
            options={options}
            chosen={chosen}
            onChoose={choose}
            onClose={() => setOpen(undefined)}
          />
        )}
      </Fragment>
    );
  });
}
