"use client";

import clsx from "clsx";
import { useLocale, useTimeZone as useToldZone, useTranslations } from "next-intl";
import { useSyncExternalStore } from "react";
import type { Message } from "@/lib/core/model/refusal";
import { isoTime } from "@/lib/core/model/time";
import { LANGUAGES } from "@/lib/i18n/locale";
import { TextField } from "./field";

const never = () => () => undefined;

/** The viewer's time zone. Until the page is live, it is the one that this browser last told the server. */
export function useTimeZone(): string {
  const told = useToldZone() ?? "UTC";
  return useSyncExternalStore(
    never,
    () => Intl.DateTimeFormat().resolvedOptions().timeZone,
    () => told,
  );
}

const STYLES = {
  day: { dateStyle: "medium" },
  minute: { dateStyle: "medium", timeStyle: "short", hourCycle: "h23" },
  second: { dateStyle: "medium", timeStyle: "medium", hourCycle: "h23" },
} as const;

export function useFormatTime(): (time: number, to?: keyof typeof STYLES) => string {
  const [locale, timeZone] = [useLocale(), useTimeZone()];
  return (time, to = "minute") => new Date(time).toLocaleString(LANGUAGES[locale].tag, { ...STYLES[to], timeZone });
}

export function Time({ at, to }: { at: number; to?: keyof typeof STYLES }) {
  const [format, timeZone] = [useFormatTime(), useTimeZone()];
  return (
    // Node.js and the browser may word a date a little differently.
    <time
      key={timeZone}
      dateTime={isoTime(at)}
      title={timeZone}
      suppressHydrationWarning
      className={clsx(
        "break-keep tabular-nums",
        to === "day" ? "whitespace-nowrap" : "inline-block min-w-22 sm:whitespace-nowrap",
      )}
    >
      {format(at, to)}
    </time>
  );
}

/** Swedish writes times as ISO 8601 does, but for the T. */
const asLocalText = (time: number, timeZone: string): string =>
  new Date(time).toLocaleString("sv", { timeZone }).replace(" ", "T").slice(0, 16);

export const HALF_TYPED: Message = { key: "history.filter.halfTyped", values: {} };

interface TimeFieldProps {
  readonly label: string;
  readonly description?: string;
  readonly className?: string;
  readonly defaultValue?: number | null;
  /** Null when the field is empty, NaN while it is only partly filled in. */
  readonly onChange: (time: number | null) => void;
  readonly refusal?: Message | undefined;
}

/** A date and time, entered in the viewer's time zone. */
export function TimeField({ defaultValue, onChange, description, className, ...props }: TimeFieldProps) {
  const [t, timeZone] = [useTranslations("common"), useTimeZone()];
  const given = defaultValue ? asLocalText(defaultValue, timeZone) : "";
  const report = ({ target }: { target: EventTarget }): void => {
    if (!(target instanceof HTMLInputElement)) return;
    // The field shows no seconds, and passing through it must not lose them.
    if (defaultValue && target.value === given) return onChange(defaultValue);
    onChange(target.value === "" && !target.validity.badInput ? null : new Date(target.value).getTime());
  };
  return (
    // A half-typed date fires no input event, and must not pass for an empty one.
    <div className={className} onInput={report} onKeyUp={report} onBlur={report}>
      <TextField
        {...props}
        type="datetime-local"
        defaultValue={given}
        description={[description, t("timeZone", { timeZone })].join(" ")}
      />
    </div>
  );
}
