"use client";

import { useQuery } from "@tanstack/react-query";
import { useTranslations } from "next-intl";
import { useEffect, useRef, useState } from "react";
import { tryStatement } from "@/app/actions/access";
import { settle } from "@/components/data/outcome";
import { useUrlState } from "@/components/data/use-url-state";
import { loadingOf } from "@/components/data/use-view";
import { viewKey } from "@/components/data/view-key";
import { Button } from "@/components/ui/button";
import { Code } from "@/components/ui/code";
import { TextField } from "@/components/ui/field";
import { Form } from "@/components/ui/form";
import { Loaded } from "@/components/ui/states";
import type { Span } from "@/lib/core/model/refusal";
import type { Dialect } from "@/lib/core/model/scope";
import { startOfSecret } from "@/lib/sql/mask";
import { isAboutRights } from "@/lib/sql/parse";
import { DialectSelect } from "@/components/console/dialect-select";
import { SimulationResult } from "./simulation-result";
import { useAskedUser, UserField } from "./user-field";

const ADDRESS_BYTES = 4000;
const CONTEXT = 40;
const EXAMPLES = {
  tree: "INSERT INTO root.ln.wf01.wt01(timestamp, status) VALUES(1, true)",
  table: "SELECT * FROM plant.pumps",
};

/** An address is kept in histories and logs, so it takes no statement that could hold a password. */
const fitsAddress = (text: string): boolean =>
  !/['"‘“]/.test(text) &&
  !isAboutRights(text) &&
  startOfSecret(text) === undefined &&
  new URLSearchParams({ text }).toString().length <= ADDRESS_BYTES;

/** The place where a statement stopped making sense, among its neighbours. */
function Fault({ text, span: { from, to } }: { text: string; span: Span }) {
  return (
    <Code>
      {text.slice(Math.max(0, from - CONTEXT), from)}
      <mark className="rounded-sm bg-danger-soft text-danger underline decoration-wavy">
        {text.slice(from, Math.min(to, from + CONTEXT)) || " "}
      </mark>
      {text.slice(to, to + CONTEXT)}
    </Code>
  );
}

/** Simulates a statement about data, or explains the error that IoTDB gave for one. */
export function TryStatement() {
  const [t, [query, setQuery], user] = [useTranslations("access.try"), useUrlState(), useAskedUser()];
  const [asked, setAsked] = useState<{ user: string; text: string; dialect: Dialect }>({
    user,
    text: query.get("sql") ?? "",
    dialect: query.get("dialect") === "table" ? "table" : "tree",
  });
  const [draft, setDraft] = useState(asked);
  const isAsked = asked.user !== "" && asked.text !== "";
  // Filed among the views, so that it is asked again after a fix.
  const simulated = useQuery({
    queryKey: viewKey("tryStatement", asked),
    queryFn: () => settle(tryStatement(asked)),
    enabled: isAsked,
    gcTime: 0,
  });
  const answer = loadingOf(simulated);
  const { data, refusal } = answer;
  const result = useRef<HTMLDivElement>(null);
  // On a phone the form fills the screen.
  useEffect(() => {
    if (data) result.current?.scrollIntoView({ block: "nearest" });
  }, [data]);
  const aboutUser = refusal?.field === "user" ? refusal : undefined;
  const aboutText = refusal && [700, 701, 413].includes(refusal.code) ? refusal : undefined;

  function ask(): void {
    const next = { ...draft, user: draft.user.trim() };
    if (next.user === asked.user && next.text === asked.text && next.dialect === asked.dialect) answer.retry();
    setQuery({
      user: next.user,
      sql: fitsAddress(next.text) ? next.text : undefined,
      dialect: next.dialect === "table" ? next.dialect : undefined,
    });
    setAsked(next);
  }
  return (
    <div className="flex max-w-4xl flex-col gap-5">
      <Form
        className="flex flex-col gap-3"
        onSubmit={ask}
        onKeyDownCapture={(event) => {
          if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) event.currentTarget.requestSubmit();
        }}
      >
        <TextField
          mono
          rows={3}
          className="[&_textarea]:field-sizing-content [&_textarea]:max-h-64 [&_textarea]:min-h-20"
          label={t("label")}
          placeholder={EXAMPLES[draft.dialect]}
          value={draft.text}
          onChange={(text) => setDraft({ ...draft, text })}
          refusal={aboutText}
          description={aboutText?.span ? <Fault text={asked.text} span={aboutText.span} /> : t("hint")}
        />
        <div className="flex flex-wrap items-start gap-2">
          <UserField value={draft.user} onChange={(name) => setDraft({ ...draft, user: name })} refusal={aboutUser} />
          <DialectSelect value={draft.dialect} onChange={(dialect) => setDraft({ ...draft, dialect })} />
          <Button type="submit" variant="primary" isDisabled={draft.text.trim() === ""} className="sm:not-first:mt-6.5">
            {t("submit")}
          </Button>
        </div>
      </Form>
      <div ref={result} aria-live="polite">
        {isAsked && !aboutUser && !aboutText && (
          <Loaded view={answer} rows={3}>
            {(simulation) => <SimulationResult simulation={simulation} isLive />}
          </Loaded>
        )}
      </div>
    </div>
  );
}
