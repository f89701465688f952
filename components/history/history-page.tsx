"use client";

import { ListFilter } from "lucide-react";
import { useTranslations } from "next-intl";
import { useState } from "react";
import { useUrlState } from "@/components/data/use-url-state";
import { PathField } from "@/components/editor/path-field";
import { NameField } from "@/components/people/name-field";
import { Button } from "@/components/ui/button";
import { Checkbox } from "@/components/ui/checkbox";
import { Form } from "@/components/ui/form";
import { PageHeader } from "@/components/ui/page";
import { Select } from "@/components/ui/select";
import { HALF_TYPED, TimeField, useTimeZone } from "@/components/ui/time";
import { attempt, type Message } from "@/lib/core/model/refusal";
import type { Filter } from "@/lib/services/history/filter";
import { parseTyped } from "@/lib/core/model/scope";
import { VOCABULARIES } from "@/lib/core/model/privilege";
import { useViewer } from "@/components/shell/viewer";
import { historyFilter, isFiltered, KINDS, OUTCOMES, pageQueryFor } from "./history-filter";
import { Entries, ExportButtons } from "./history-list";

const NO_FILTER = historyFilter(new URLSearchParams());

function FilterForm({ filter, onChange }: { filter: Filter; onChange: (filter: Filter) => void }) {
  const [t, timeZone, { mode }] = [useTranslations("history.filter"), useTimeZone(), useViewer()];
  const [typed, setTyped] = useState(filter);
  const [refusals, setRefusals] = useState<Partial<Record<"path" | "from" | "to", Message>>>({});
  const [clearings, setClearings] = useState(0);
  const [applied, setApplied] = useState(filter);
  // A link may change the address while the page is open.
  if (JSON.stringify(filter) !== JSON.stringify(applied)) {
    setApplied(filter);
    setTyped(filter);
    if (filter.from !== typed.from || filter.to !== typed.to) setClearings(clearings + 1);
  }
  const set = (patch: Filter): void => setTyped((old) => ({ ...old, ...patch }));
  const text = (key: "user" | "role" | "actor" | "path") => ({
    label: t(key),
    value: typed[key] ?? "",
    onChange: (value: string) => set({ [key]: value }),
  });
  const time = (key: "from" | "to") => (
    <TimeField
      key={`${key} ${timeZone} ${clearings}`}
      label={t(key)}
      className="max-sm:col-span-2"
      defaultValue={typed[key]}
      refusal={refusals[key]}
      onChange={(at) => set({ [key]: at ?? undefined })}
    />
  );
  const vocabulary = VOCABULARIES[useViewer().generation];
  function submit(): void {
    const [user, role, actor, path] = [typed.user, typed.role, typed.actor, typed.path].map((each) => each?.trim());
    const read = attempt(() => path && parseTyped(vocabulary, path));
    const [from, to] = [typed.from, typed.to].map((at) => (Number.isNaN(at) ? HALF_TYPED : undefined));
    setRefusals({ path: read.ok ? undefined : read.refusal, from, to });
    if (read.ok && !from && !to) onChange({ ...typed, user, role, actor, path });
  }
  function clear(): void {
    setTyped(NO_FILTER);
    setRefusals({});
    setClearings(clearings + 1);
    onChange(NO_FILTER);
  }
  return (
    <Form
      role="search"
      aria-label={t("submit")}
      noValidate
      onSubmit={submit}
      className="mb-4 grid grid-cols-2 gap-x-3 gap-y-2 lg:grid-cols-3 xl:grid-cols-[1fr_1fr_1fr_1.4fr_auto_auto]"
    >
      <NameField kind="user" {...text("user")} />
      <NameField kind="role" {...text("role")} />
      <NameField kind="user" {...text("actor")} />
      <PathField {...text("path")} refusal={refusals.path} />
      {time("from")}
      {time("to")}
      <div className="col-span-full flex flex-wrap items-center gap-x-3 gap-y-2">
        <Select
          hideLabel
          label={t("kind")}
          value={typed.event ?? "all"}
          onChange={(event) => set({ event: event === "all" ? undefined : event })}
          options={(["notSignIns", "all", ...KINDS] as const).map((value) => ({ value, label: t(`kinds.${value}`) }))}
        />
        <Select
          hideLabel
          label={t("outcome")}
          value={typed.outcome ?? "all"}
          onChange={(outcome) => set({ outcome: outcome === "all" ? undefined : outcome })}
          options={(["all", ...OUTCOMES] as const).map((value) => ({ value, label: t(`outcomes.${value}`) }))}
        />
        <Button type="submit">{t("submit")}</Button>
        {isFiltered(filter) && (
          <Button variant="ghost" onPress={clear}>
            {t("clear")}
          </Button>
        )}
        <Checkbox isSelected={typed.namesakes === true} onChange={(namesakes) => set({ namesakes })}>
          {t("namesakes")}
        </Checkbox>
        {(mode === "connected" || typed.outside) && (
          <Checkbox isSelected={typed.outside === true} onChange={(outside) => set({ outside })}>
            {t("outside")}
          </Checkbox>
        )}
      </div>
    </Form>
  );
}

export function HistoryPage() {
  const t = useTranslations();
  const [query, setQuery] = useUrlState();
  const filter = historyFilter(query);
  // On a phone the form would fill the screen, so it waits to be asked for.
  const [isAsked, setAsked] = useState(false);
  const showsForm = isAsked || isFiltered(filter);
  return (
    <>
      <PageHeader
        title={t("shell.nav.history")}
        description={t("history.description")}
        actions={
          <>
            {!showsForm && (
              <Button icon={ListFilter} className="sm:hidden" onPress={() => setAsked(true)}>
                {t("history.filter.submit")}
              </Button>
            )}
            <ExportButtons filter={filter} />
          </>
        }
      />
      <div className={showsForm ? undefined : "max-sm:hidden"}>
        <FilterForm filter={filter} onChange={(next) => setQuery(pageQueryFor(next))} />
      </div>
      <Entries key={JSON.stringify(filter)} filter={filter} />
    </>
  );
}
