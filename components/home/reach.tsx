"use client";

import { KeyRound } from "lucide-react";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { leaveRole, previewLeaving } from "@/app/actions/requests";
import { HolderLink } from "@/components/changes/holder-link";
import { PreviewDialog } from "@/components/changes/preview-dialog";
import { Allowances } from "@/components/people/allowances";
import { AskDialog } from "@/components/requests/ask-dialog";
import { DialogButton } from "@/components/ui/dialog";
import { More } from "@/components/ui/more";
import { Badge } from "@/components/ui/notice";
import { Section } from "@/components/ui/page";
import { Empty } from "@/components/ui/states";
import { TextLink } from "@/components/ui/text-link";
import { useFormatTime } from "@/components/ui/time";
import type { ViewOutput } from "@/lib/services/views";

type Home = ViewOutput<"home">;

function Source({ head, allows, children }: { head: ReactNode; allows: Home["ownGrants"]; children?: ReactNode }) {
  return (
    <li className="flex flex-wrap items-center gap-x-6 gap-y-2 px-3 py-2.5 text-sm">
      <div className="w-full lg:w-72">{head}</div>
      <div className="min-w-0 flex-1 basis-56 max-lg:pl-5">
        <Allowances {...allows} />
      </div>
      {children}
    </li>
  );
}

function Membership({ until, endsSoon, allows, mayExtend, mayLeave, ...offer }: Home["roles"]["first"][number]) {
  const [t, formatTime] = [useTranslations(), useFormatTime()];
  const role = offer.name;
  const head = (
    <>
      <div className="flex flex-wrap items-center gap-x-2">
        <HolderLink kind="role" name={role} />
        {until !== null && (
          <Badge tone={endsSoon ? "warning" : "neutral"}>
            <span suppressHydrationWarning>{t("common.until", { time: formatTime(until) })}</span>
          </Badge>
        )}
      </div>
      {offer.description && <p className="line-clamp-2 pl-5 text-xs wrap-anywhere text-muted">{offer.description}</p>}
    </>
  );
  return (
    <Source head={head} allows={allows}>
      <div className="flex gap-2 empty:hidden max-sm:pl-5">
        {mayExtend && (
          <DialogButton small label={t("home.extend")}>
            {(close) => <AskDialog offer={offer} onClose={close} />}
          </DialogButton>
        )}
        {mayLeave && (
          <DialogButton small variant="ghost" label={t("home.leave")} aria-label={t("home.leaveTitle", { role })}>
            {(close) => (
              <PreviewDialog
                danger
                title={t("home.leaveTitle", { role })}
                confirm={t("home.leave")}
                input={{ role }}
                preview={previewLeaving}
                apply={leaveRole}
                onClose={close}
              />
            )}
          </DialogButton>
        )}
      </div>
    </Source>
  );
}

/** The viewer's roles, those that end soonest first, and their own grants. */
export function Reach({ roles, ownGrants, mayAsk }: Home) {
  const t = useTranslations("home");
  const link = (words: ReactNode) => <TextLink href="/access?tab=try">{words}</TextLink>;
  const own = (
    <p className="flex items-center gap-1.5 font-medium">
      <KeyRound aria-hidden className="size-3.5 text-muted" />
      {t("ownGrants")}
    </p>
  );
  return (
    <Section title={t("reach")} description={t.rich("refused", { link })}>
      {roles.total + ownGrants.total === 0 ? (
        <Empty icon={KeyRound} title={t("nothing")}>
          {t(mayAsk ? "nothingAsk" : "nothingAdmin")}
        </Empty>
      ) : (
        <ul aria-label={t("reach")} className="divide-y rounded-lg border">
          {roles.first.map((role) => (
            <Membership key={role.name} {...role} />
          ))}
          <More count={roles.total - roles.first.length} className="px-3 py-2 text-sm" />
          {ownGrants.total > 0 && <Source head={own} allows={ownGrants} />}
        </ul>
      )}
    </Section>
  );
}
