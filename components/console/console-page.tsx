"use client";

import { useQueryClient } from "@tanstack/react-query";
import { Play } from "lucide-react";
import { useTranslations } from "next-intl";
import { useRef, useState } from "react";
import { runScript } from "@/app/actions/console";
import { useAction } from "@/components/data/use-action";
import { useSay } from "@/components/data/use-say";
import { useViewer } from "@/components/shell/viewer";
import { Button } from "@/components/ui/button";
import { RefusalNotice } from "@/components/ui/notice";
import { PageHeader, Section } from "@/components/ui/page";
import { VOCABULARIES } from "@/lib/core/model/privilege";
import type { Viewer } from "@/lib/services/shell/viewer";
import type { Dialect } from "@/lib/core/model/scope";
import { completions, QUOTING } from "./completion";
import { SqlEditor, type SqlEditorHandle } from "./sql-editor";
import { StepResult } from "./step-result";
import { useRecent } from "./use-recent";
import { DialectSelect } from "./dialect-select";

const examplesFor = ({ name, may }: Viewer, dialect: Dialect, quoted = QUOTING[dialect](name)): string[] => [
  `LIST PRIVILEGES OF USER ${quoted}`,
  ...(may.listUsers ? ["LIST USER"] : []),
  may.listRoles ? "LIST ROLE" : `LIST ROLE OF USER ${quoted}`,
  dialect === "tree" ? "SELECT ** FROM root" : "SHOW DATABASES",
];

function Scripts({ scripts, onPick }: { scripts: readonly string[]; onPick: (script: string) => void }) {
  return (
    <ul className="-mx-2">
      {scripts.map((script) => (
        <li key={script}>
          <button
            type="button"
            onClick={() => onPick(script)}
            className="w-full cursor-pointer rounded-md px-2 py-1.5 text-left font-mono text-xs hover:bg-hover"
          >
            <span className="line-clamp-2 wrap-anywhere">{script}</span>
          </button>
        </li>
      ))}
    </ul>
  );
}

export function ConsolePage() {
  const [t, say, viewer, client] = [useTranslations(), useSay(), useViewer(), useQueryClient()];
  const editor = useRef<SqlEditorHandle>(null);
  const [recent, remember] = useRecent(viewer.name);
  const [ran, setRan] = useState("");
  const [dialect, setDialect] = useState<Dialect>("tree");
  const action = useAction(runScript, ({ steps, dialect: left }, { script }) => {
    setDialect(left);
    const last = steps.at(-1);
    // Whatever was typed meanwhile is left alone.
    if (editor.current?.text() !== script) return;
    if (last?.kind !== "refused") editor.current.replace("");
    else if (last.refusal.span) editor.current.blame(last.refusal.span, say(last.refusal));
  });
  const run = (): void => {
    if (action.isPending) return;
    const script = editor.current?.text() ?? "";
    setRan(script);
    remember(script);
    action.run({ script, dialect });
  };
  const pick = (script: string): void => editor.current?.replace(script);

  return (
    <>
      <PageHeader title={t("shell.nav.console")} description={t("console.description")} />
      <div className="grid items-start gap-8 lg:grid-cols-[minmax(0,1fr)_16rem]">
        <div className="flex min-w-0 flex-col gap-3">
          <div className="rounded-lg border border-edge has-[.cm-focused]:border-accent">
            <SqlEditor
              ref={editor}
              label={t("console.editor")}
              onRun={run}
              complete={completions(client, VOCABULARIES[viewer.generation], dialect)}
            />
            <div className="flex items-center justify-end gap-3 rounded-b-lg border-t bg-canvas py-2 pr-2 pl-3">
              <p className="mr-auto text-xs text-muted pointer-coarse:hidden">{t("console.keys")}</p>
              <DialectSelect hideLabel value={dialect} onChange={setDialect} />
              <Button variant="primary" icon={Play} isPending={action.isPending} onPress={run}>
                {t("console.run")}
              </Button>
            </div>
          </div>
          <RefusalNotice refusal={action.refusal} />
          <div aria-live="polite">
            {action.data && (
              <ol aria-label={t("console.results")} className="divide-y">
                {action.data.steps.map((step, i) => (
                  <StepResult key={i} step={step} script={ran} />
                ))}
                {action.data.notRun > 0 && (
                  <li className="py-3 text-sm text-muted">{t("console.stopped", { count: action.data.notRun })}</li>
                )}
              </ol>
            )}
          </div>
        </div>
        <div className="flex flex-col gap-6">
          {recent.length > 0 && (
            <Section title={t("console.recent")} description={t("console.recentHint")}>
              <Scripts scripts={recent} onPick={pick} />
            </Section>
          )}
          <Section title={t("console.examples")}>
            <Scripts scripts={examplesFor(viewer, dialect)} onPick={pick} />
          </Section>
        </div>
      </div>
    </>
  );
}
