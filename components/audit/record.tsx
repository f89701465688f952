"use client";

import { useTranslations } from "next-intl";
import { verifyHistory } from "@/app/actions/audit";
import { RICH } from "@/components/changes/change-text";
import { useAction } from "@/components/data/use-action";
import { useSay } from "@/components/data/use-say";
import { useView } from "@/components/data/use-view";
import { Button } from "@/components/ui/button";
import { CodeBlock } from "@/components/ui/code";
import { Notice, RefusalNotice } from "@/components/ui/notice";
import { Section } from "@/components/ui/page";
import { Loaded } from "@/components/ui/states";
import { useFormatTime } from "@/components/ui/time";
import type { ViewOutput } from "@/lib/services/views";

/** What the console found when it last verified its history. */
export function Verified({ verified, problems }: ViewOutput<"record">) {
  const [t, say, formatTime, verify] = [useTranslations("audit"), useSay(), useFormatTime(), useAction(verifyHistory)];
  const action = (
    <Button small className="print:hidden" isPending={verify.isPending} onPress={() => verify.run({})}>
      {t("record.verify")}
    </Button>
  );
  const values = { time: formatTime(verified?.at ?? 0), count: verified?.entries ?? 0 };
  const found = problems.length > 0 ? "broken" : "whole";
  return (
    <>
      <Notice tone={!verified ? "neutral" : found === "whole" ? "accent" : "danger"} action={action}>
        <p className="font-medium">{t(`record.${verified ? found : "never"}`, values)}</p>
        {problems.map((problem, i) => (
          <p key={i}>{say(problem)}</p>
        ))}
        {verified?.restores.map(({ entry, madeAt }) => (
          <p key={entry}>{t("restored", { entry: String(entry), madeAt: formatTime(Date.parse(madeAt)) })}</p>
        ))}
      </Notice>
      <RefusalNotice refusal={verify.refusal} />
    </>
  );
}

export function RecordPanel() {
  const t = useTranslations("audit.record");
  return (
    <Loaded view={useView("record", {})} rows={2}>
      {(record) => (
        <div className="flex max-w-4xl flex-col gap-6">
          <Verified {...record} />
          <Section title={t("head")} description={t.rich("headHint", RICH)}>
            <CodeBlock label={t("command")} lines={[`grantree verify --head ${record.head}`]} />
          </Section>
        </div>
      )}
    </Loaded>
  );
}
