"use client";

import { ScanSearch } from "lucide-react";
import { useTranslations } from "next-intl";
import { useState } from "react";
import { PastPicker, useAskedTime } from "@/components/audit/when";
import { WhyThen } from "@/components/audit/who-could";
import { RICH } from "@/components/changes/change-text";
import { useNamed } from "@/components/data/use-profile";
import { useView } from "@/components/data/use-view";
import { Notice } from "@/components/ui/notice";
import { Empty, Loaded } from "@/components/ui/states";
import type { Explanation } from "@/lib/services/access/explain";
import { Fixes } from "./fixes";
import { NeedList } from "./need-list";
import { TargetForm, useAskedTarget } from "./target-form";
import { useAskedUser, UserField } from "./user-field";

function Verdict({ explanation }: { explanation: Explanation }) {
  const t = useTranslations("access.why");
  const [{ missing, needs }, user] = [explanation, useNamed(explanation.user)];
  const allowed = missing.length === 0;
  const isClose = needs.some(({ nearMisses }) => nearMisses.length > 0);
  return (
    <div className="flex flex-col gap-3">
      <Notice tone={allowed ? "accent" : "danger"}>
        {t.rich(allowed ? "allowed" : isClose ? "close" : "refused", { ...RICH, user })}
      </Notice>
      <NeedList explanation={explanation} />
      <Fixes explanation={explanation} />
    </div>
  );
}

/** Can this user use this privilege on this path, and why? */
export function Why() {
  const [t, user, target] = [useTranslations("access.why"), useAskedUser(), useAskedTarget()];
  const [typed, setTyped] = useState(user);
  const at = useAskedTime("at");
  const isAsked = user !== "" && target.path !== "";
  const answer = useView("why", { user, ...target }, { enabled: isAsked && at === undefined });
  const { refusal } = answer;
  return (
    <div className="flex max-w-4xl flex-col gap-5">
      <TargetForm submit={t("submit")} refusal={refusal} also={{ user: typed.trim() }}>
        <UserField value={typed} onChange={setTyped} refusal={refusal?.field === "user" ? refusal : undefined} />
      </TargetForm>
      <PastPicker />
      <div aria-live="polite">
        {!isAsked && (
          <Empty icon={ScanSearch} title={t("empty")}>
            {t("emptyHint")}
          </Empty>
        )}
        {isAsked && at !== undefined && <WhyThen {...target} user={user} at={at} />}
        {isAsked && at === undefined && !refusal?.field && (
          <Loaded view={answer} rows={2}>
            {(explanation) => <Verdict explanation={explanation} />}
          </Loaded>
        )}
      </div>
    </div>
  );
}
