"use client";

import { Smartphone } from "lucide-react";
import { useTranslations } from "next-intl";
import { beginEnrolment, clearFactor, renewRecoveryCodes, turnFactorOff } from "@/app/actions/factors";
import { useAction } from "@/components/data/use-action";
import { useNamed } from "@/components/data/use-profile";
import { useView } from "@/components/data/use-view";
import { useViewer } from "@/components/shell/viewer";
import { Identity } from "@/components/sso/identity";
import { Button } from "@/components/ui/button";
import { ConfirmButton } from "@/components/ui/confirm-button";
import { Dialog, DialogButton } from "@/components/ui/dialog";
import { RefusalNotice } from "@/components/ui/notice";
import { Loaded } from "@/components/ui/states";
import { useFormatTime } from "@/components/ui/time";
import type { WaysIn as Ways } from "@/lib/services/account/ways-in";
import { EnrolmentDialog, RecoveryCodesDialog } from "./enrolment";
import { WayIn } from "./way-in";

function RenewDialog({ onClose }: { onClose: () => void }) {
  const t = useTranslations("account.factor");
  const { data, run, isPending, refusal } = useAction(renewRecoveryCodes);
  if (data) return <RecoveryCodesDialog codes={data.recoveryCodes} onClose={onClose} />;
  return (
    <Dialog title={t("renew")} onClose={onClose} submit={{ label: t("renewConfirm"), run: () => run({}), isPending }}>
      <p className="text-sm">{t("renewWarning")}</p>
      <RefusalNotice refusal={refusal} />
    </Dialog>
  );
}

function Factor({ user, isOwn, factor, isFactorRequired, mayClearFactor }: Ways & { user: string; isOwn: boolean }) {
  const [t, formatTime, named] = [useTranslations("account.factor"), useFormatTime(), useNamed(user)];
  const begin = useAction(beginEnrolment);
  const removal = isOwn ? "turnOff" : "clear";
  const status = factor
    ? t("since", { time: formatTime(factor.since), count: factor.recoveryCodes })
    : t(isOwn ? "about" : isFactorRequired ? "owed" : "none");
  return (
    <WayIn icon={Smartphone} title={t("title")} isOn={factor !== null} status={status} refusal={begin.refusal}>
      {isOwn && (
        <Button isPending={begin.isPending} onPress={() => begin.run({})}>
          {t(factor ? "replace" : "setUp")}
        </Button>
      )}
      {begin.data && <EnrolmentDialog {...begin.data} onClose={begin.reset} />}
      {isOwn && factor && <DialogButton label={t("renew")}>{(close) => <RenewDialog onClose={close} />}</DialogButton>}
      {factor && (isOwn ? !isFactorRequired : mayClearFactor) && (
        <ConfirmButton
          label={t(removal)}
          title={t(`${removal}Title`, { user: named })}
          confirm={t(removal)}
          action={() => (isOwn ? turnFactorOff({}) : clearFactor({ user }))}
        >
          {t(`${removal}Warning`, { user: named })}
        </ConfirmButton>
      )}
    </WayIn>
  );
}

/** A user's second factor and linked identity. */
export function WaysIn({ user }: { user: string }) {
  const who = { user, isOwn: useViewer().name === user };
  return (
    <Loaded view={useView("waysIn", { user })} rows={1}>
      {(ways) => (
        <ul className="divide-y rounded-lg border">
          <Factor {...ways} {...who} />
          <Identity {...ways} {...who} />
        </ul>
      )}
    </Loaded>
  );
}
