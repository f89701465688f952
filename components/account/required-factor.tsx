"use client";

import { useTranslations } from "next-intl";
import { signOut } from "@/app/actions/account";
import { beginEnrolment } from "@/app/actions/factors";
import { useAction } from "@/components/data/use-action";
import { Entrance } from "@/components/shell/entrance";
import { Button } from "@/components/ui/button";
import { Notice, RefusalNotice } from "@/components/ui/notice";
import type { Clearing } from "@/lib/services/account/ways-in";
import { EnrolmentDialog } from "./enrolment";
import { ClearingText } from "./factor-cleared";

export function RequiredFactor({ user, clearing }: { user: string; clearing: Clearing | null }) {
  const t = useTranslations();
  const begin = useAction(beginEnrolment);
  const leave = useAction(signOut, () => window.location.replace("/sign-in"));
  return (
    <Entrance title={t("account.factor.setUpTitle")} description={t("account.factor.required", { user })}>
      {clearing && (
        <Notice tone="warning">
          <ClearingText {...clearing} />
        </Notice>
      )}
      <RefusalNotice refusal={begin.refusal ?? leave.refusal} />
      <div className="flex flex-col gap-2">
        <Button variant="primary" isPending={begin.isPending} onPress={() => begin.run({})}>
          {t("account.factor.setUp")}
        </Button>
        <Button onPress={() => leave.run({})}>{t("shell.signOut")}</Button>
      </div>
      {begin.data && (
        <EnrolmentDialog {...begin.data} onClose={(isOn) => (isOn ? window.location.replace("/") : begin.reset())} />
      )}
    </Entrance>
  );
}
