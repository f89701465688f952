"use client";

import { History } from "lucide-react";
import { useTranslations } from "next-intl";
import { useState, type ReactNode } from "react";
import { useSay } from "@/components/data/use-say";
import { useUrlState } from "@/components/data/use-url-state";
import type { Loading } from "@/components/data/use-view";
import { Button } from "@/components/ui/button";
import { Form } from "@/components/ui/form";
import { Notice } from "@/components/ui/notice";
import { Loaded } from "@/components/ui/states";
import { HALF_TYPED, TimeField, useFormatTime, useTimeZone } from "@/components/ui/time";
import type { Message } from "@/lib/core/model/refusal";
import { isoTime } from "@/lib/core/model/time";

type Key = "at" | "since" | "from" | "to" | "until";

const TIMES_IN_MESSAGES = ["at", "start", "from", "to"];

/** A time that the address holds. */
export function useAskedTime(key: Key): number | undefined {
  const [query] = useUrlState();
  return Date.parse(query.get(key) ?? "") || undefined;
}

/** Words a message, with its times in the viewer's zone. */
function useSayWithTimes(): (message: Message) => string {
  const [say, formatTime] = [useSay(), useFormatTime()];
  return ({ key, values }) => {
    const times = TIMES_IN_MESSAGES.filter((name) => name in values);
    const local = times.map((name): [string, string] => [name, formatTime(Date.parse(String(values[name])), "second")]);
    return say({ key, values: { ...values, ...Object.fromEntries(local) } });
  };
}

/** Puts times into the address. */
export function TimesForm({ keys, children }: { keys: readonly Key[]; children?: ReactNode }) {
  const [t, [query, setQuery], timeZone] = [useTranslations("audit.when"), useUrlState(), useTimeZone()];
  const [typed, setTyped] = useState<Partial<Record<Key, number | null>>>({});
  const [halfTyped, setHalfTyped] = useState<Key[]>([]);
  function submit(): void {
    const bad = keys.filter((key) => Number.isNaN(typed[key]));
    setHalfTyped(bad);
    if (bad.length > 0) return;
    const times = Object.entries(typed).map(([key, time]): [string, string] => [key, time ? isoTime(time) : ""]);
    setQuery(Object.fromEntries(times));
  }
  return (
    <Form noValidate onSubmit={submit} className="flex flex-wrap items-start gap-2 print:hidden">
      {keys.map((key) => (
        <TimeField
          key={`${key} ${timeZone}`}
          label={t(key)}
          className="w-full sm:w-56"
          defaultValue={Date.parse(query.get(key) ?? "") || null}
          refusal={halfTyped.includes(key) ? HALF_TYPED : undefined}
          onChange={(time) => setTyped((old) => ({ ...old, [key]: time }))}
        />
      ))}
      <div className="flex flex-wrap gap-2 sm:mt-6.5">
        <Button type="submit">{t("show")}</Button>
        {children}
      </div>
    </Form>
  );
}

/** One quiet button, until someone asks about the past. */
export function PastPicker({ withPeriod }: { withPeriod?: boolean }) {
  const [t, [, setQuery], at] = [useTranslations("audit.when"), useUrlState(), useAskedTime("at")];
  const [isOpen, setOpen] = useState(false);
  if (!isOpen && at === undefined) {
    return (
      <Button small variant="ghost" icon={History} className="-mt-3 self-start" onPress={() => setOpen(true)}>
        {t("open")}
      </Button>
    );
  }
  function close(): void {
    setOpen(false);
    setQuery({ at: undefined, until: undefined });
  }
  return (
    <TimesForm keys={withPeriod ? ["at", "until"] : ["at"]}>
      <Button variant="ghost" onPress={close}>
        {t("today")}
      </Button>
    </TimesForm>
  );
}

interface AnswerProps<T> {
  readonly view: Loading<T>;
  readonly children: (data: T) => ReactNode;
}

/** An answer about the past, with what it cannot know; or why there is none. */
export function PastAnswer<T extends { caveats: readonly Message[] }>({ view, children }: AnswerProps<T>) {
  const say = useSayWithTimes();
  if (view.refusal && view.refusal.code !== 803) return <Notice tone="warning">{say(view.refusal)}</Notice>;
  return (
    <Loaded view={view}>
      {(data) => (
        <div className="flex flex-col gap-4">
          {children(data)}
          <Notice>{data.caveats.map(say).join(" ")}</Notice>
        </div>
      )}
    </Loaded>
  );
}
