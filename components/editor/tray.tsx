"use client";

import { ChevronDown, ChevronUp } from "lucide-react";
import { useTranslations } from "next-intl";
import { useEffect, useEffectEvent, useState } from "react";
import { applyCommands, previewCommands } from "@/app/actions/changes";
import { EffectList, StatementList } from "@/components/changes/preview-body";
import { usePreview } from "@/components/changes/use-preview";
import { useAction } from "@/components/data/use-action";
import { Button } from "@/components/ui/button";
import { useLeaveGuard } from "@/components/ui/leave-guard";
import { RefusalNotice } from "@/components/ui/notice";
import { Skeleton } from "@/components/ui/states";
import { useToast } from "@/components/ui/toast";
import type { Refusal } from "@/lib/core/model/refusal";
import { useEditing } from "./editing";

interface ChangesProps {
  readonly onApply: (expected: string) => void;
  readonly onDiscard: () => void;
  readonly isPending: boolean;
  readonly refusal: Refusal | undefined;
}

function Changes({ onApply, onDiscard, isPending, refusal }: ChangesProps) {
  const [t, { commands, count }] = [useTranslations(), useEditing()];
  const [isOpen, setOpen] = useState(true);
  const preview = usePreview(previewCommands, { commands });
  const ready = preview.isCurrent ? preview.data : undefined;
  const apply = (): void => (ready && !isPending ? onApply(ready.fingerprint) : undefined);
  const onKey = useEffectEvent((event: KeyboardEvent) => {
    const isCovered = document.querySelector("[data-tray]")?.closest("[inert]");
    if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey) || isCovered) return;
    event.preventDefault();
    apply();
  });
  useEffect(() => {
    window.addEventListener("keydown", onKey);
    return () => window.removeEventListener("keydown", onKey);
  }, []);
  // The tray must not cover the cell that was just ticked.
  useEffect(() => {
    if (document.activeElement?.role === "checkbox") document.activeElement.scrollIntoView({ block: "nearest" });
  }, [preview.data]);
  return (
    <section
      data-tray
      aria-label={t("editor.tray.label")}
      className="sticky bottom-3 z-20 flex flex-col gap-2 rounded-xl border border-edge bg-raised p-3 shadow-overlay print:hidden [html:has(&)]:scroll-pb-64 md:[html:has(&)]:scroll-pb-56"
    >
      <div className="flex items-center gap-2">
        <Button
          variant="ghost"
          small
          icon={isOpen ? ChevronDown : ChevronUp}
          aria-label={t("editor.tray.details")}
          aria-expanded={isOpen}
          onPress={() => setOpen(!isOpen)}
        />
        <h2 aria-live="polite" className="mr-auto font-semibold">
          {t("editor.tray.count", { count })}
        </h2>
        <Button variant="ghost" isDisabled={isPending} onPress={onDiscard}>
          {t("editor.tray.discard")}
        </Button>
        <Button variant="primary" isDisabled={!ready && !isPending} isPending={isPending} onPress={apply}>
          {t("changes.apply")}
        </Button>
      </div>
      <RefusalNotice
        refusal={preview.refusal ?? refusal}
        action={
          preview.refusal && (
            <Button small onPress={preview.retry}>
              {t("common.retry")}
            </Button>
          )
        }
      />
      {isOpen && !preview.data && !preview.refusal && <Skeleton rows={1} />}
      {isOpen && preview.data && (
        <div className="grid items-start gap-x-6 gap-y-2 pl-1.5 md:grid-cols-2 [&_:is(ul,pre)]:max-h-20 md:[&_:is(ul,pre)]:max-h-32">
          <EffectList preview={preview.data} />
          <StatementList preview={preview.data} />
        </div>
      )}
    </section>
  );
}

/** The staged changes in words and as SQL. Apply puts in force exactly what is shown. */
export function Tray({ onGone }: { onGone: () => void }) {
  const [t, toast, { commands, count, staged, unstage }] = [useTranslations(), useToast(), useEditing()];
  const [sent, setSent] = useState(staged);
  const apply = useAction(applyCommands, () => {
    toast(t("changes.applied"));
    unstage(sent);
    onGone();
  });
  useLeaveGuard(count > 0 ? t("editor.tray.leave", { count }) : undefined);
  if (count === 0) return null;
  return (
    <Changes
      isPending={apply.isPending}
      refusal={sent === staged ? apply.refusal : undefined}
      onApply={(expected) => {
        setSent(staged);
        apply.run({ commands: [...commands], expected });
      }}
      onDiscard={() => {
        unstage(staged);
        onGone();
      }}
    />
  );
}
