"use client";

import { Building2 } from "lucide-react";
import { useTranslations } from "next-intl";
import { linkIdentity, unlinkIdentity } from "@/app/actions/sso";
import { WayIn } from "@/components/account/way-in";
import { RICH } from "@/components/changes/change-text";
import { useAction } from "@/components/data/use-action";
import { useNamed } from "@/components/data/use-profile";
import { Button } from "@/components/ui/button";
import { ConfirmButton } from "@/components/ui/confirm-button";
import { useFormatTime } from "@/components/ui/time";
import type { WaysIn } from "@/lib/services/account/ways-in";

export function Identity({ user, isOwn, identity, mayHaveIdentity }: WaysIn & { user: string; isOwn: boolean }) {
  const [t, formatTime, named] = [useTranslations("sso"), useFormatTime(), useNamed(user)];
  const link = useAction(linkIdentity, (url) => window.location.assign(url));
  if (!identity && !mayHaveIdentity) return null;
  const status = identity
    ? t.rich("linked", { ...RICH, label: identity.label, time: formatTime(identity.since) })
    : t(isOwn ? "about" : "none");
  return (
    <WayIn icon={Building2} title={t("title")} isOn={identity !== null} status={status} refusal={link.refusal}>
      {identity && (
        <ConfirmButton
          label={t("unlink")}
          title={t("unlinkTitle", { user: named })}
          confirm={t("unlink")}
          action={() => unlinkIdentity({ user })}
        >
          {t("unlinkWarning", { user: named })}
        </ConfirmButton>
      )}
      {!identity && isOwn && (
        <Button isPending={link.isPending} onPress={() => link.run({})}>
          {t("link")}
        </Button>
      )}
    </WayIn>
  );
}
