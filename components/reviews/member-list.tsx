"use client";

import { CheckCheck, Users } from "lucide-react";
import { useTranslations } from "next-intl";
import { useState } from "react";
import { useUrlState } from "@/components/data/use-url-state";
import { useView } from "@/components/data/use-view";
import { NameList, useListQuery } from "@/components/people/name-list";
import { Person } from "@/components/people/person";
import { useViewer } from "@/components/shell/viewer";
import { DialogButton } from "@/components/ui/dialog";
import { More } from "@/components/ui/more";
import { Badge } from "@/components/ui/notice";
import { Select } from "@/components/ui/select";
import { Empty } from "@/components/ui/states";
import { Time, useFormatTime } from "@/components/ui/time";
import { namingBy } from "@/lib/core/rules/profile";
import type { ViewOutput } from "@/lib/services/views";
import { AllowedText } from "./allows";
import { CHOICES, Decide, DecideDialog } from "./decide";
import type { OpenDetails } from "./details";

type Member = ViewOutput<"reviewMembers">["rows"][number];

const SHOWS = ["all", "undecided", "keep", "remove"] as const;

export function Added({ addedAt, by }: { addedAt: number; by: string }) {
  const t = useTranslations("reviews");
  // Of a member that the console found on the server, it knows only when it first saw them.
  const time = () => <Time at={addedAt} to="day" />;
  return <span className="text-muted">{t.rich(by ? "addedOn" : "foundOn", { time, by })}</span>;
}

function LastSignIn({ lastSignIn }: Member) {
  const t = useTranslations("reviews");
  return (
    <span className="text-muted">{lastSignIn === null ? t("neverSignedIn") : <Time at={lastSignIn} to="day" />}</span>
  );
}

function Loses({ first, total, of }: Member["loses"] & { of: number }) {
  const t = useTranslations();
  if (total === 0) return <span className="text-muted">{t("reviews.losesNothing", { of })}</span>;
  if (total === of) return t("reviews.losesAll");
  return (
    <ul className="wrap-anywhere">
      {first.map((grant, i) => (
        <li key={i}>
          <AllowedText short {...grant} />
        </li>
      ))}
      <More count={total - first.length} />
    </ul>
  );
}

export function MemberList({ id, allows, toDecide, isOverdue, removesUndecided, mayDecide }: OpenDetails) {
  const [t, viewer, formatTime] = [useTranslations("reviews"), useViewer(), useFormatTime()];
  const [show, setShow] = useState<(typeof SHOWS)[number]>("all");
  const [, setUrl] = useUrlState();
  const view = useView("reviewMembers", { id, show, ...useListQuery() }, { keepPrevious: true });

  const named = namingBy(view.data?.fullNames ?? []);
  const added = ({ addedAt, addedBy }: Member) => <Added addedAt={addedAt} by={named(addedBy)} />;
  const who = (member: Member) => (
    <>
      <Person name={member.name} profile={member.profile}>
        {member.isNew && <Badge tone="accent">{t("joined")}</Badge>}
        {!member.isNew && member.isNewSinceLastRound && <Badge tone="accent">{t("newSinceLastRound")}</Badge>}
        {member.until !== null && <Badge>{t("until", { time: formatTime(member.until, "day") })}</Badge>}
        {isOverdue && !removesUndecided && !member.decision && <Badge tone="warning">{t("outcome.flagged")}</Badge>}
      </Person>
      <p className="text-xs sm:pl-5 xl:hidden">
        <span className="text-muted">{t("lastSignInLabel")}</span> <LastSignIn {...member} />
      </p>
      <div className="text-xs sm:pl-5 lg:hidden">
        <span className="text-muted">{t("addedLabel")}</span> {added(member)}
        <div>
          <span className="text-muted">{t("losesLabel")}</span> <Loses {...member.loses} of={allows.total} />
        </div>
      </div>
      {member.decision && (member.decision.note !== "" || member.decision.decidedBy !== viewer.name) && (
        <p className="max-w-72 pl-5 text-xs wrap-anywhere text-muted">
          {t("decidedBy", { by: named(member.decision.decidedBy) })} {member.decision.note}
        </p>
      )}
    </>
  );
  const bulk = (ticked: string[], clear: () => void) => {
    const users = ticked.filter((name) => name !== viewer.name);
    return CHOICES.map(({ choice, icon }) => (
      <DialogButton key={choice} icon={icon} label={t(`${choice}Ticked`)} isDisabled={users.length === 0}>
        {(close) => {
          const title = t(`${choice}Many`, { count: users.length });
          return <DecideDialog id={id} title={title} users={users} choice={choice} onClose={close} onDone={clear} />;
        }}
      </DialogButton>
    ));
  };
  return (
    <NameList
      label={t("members")}
      searchLabel={t("search")}
      view={view}
      empty={<Empty icon={Users} title={t(`nobody.${show}`)} />}
      bulk={mayDecide && bulk}
      actions={
        <>
          <Select
            hideLabel
            label={t("show.label")}
            value={show}
            onChange={(value) => {
              setShow(value);
              setUrl({ page: undefined });
            }}
            options={SHOWS.map((value) => ({ value, label: t(`show.${value}`) }))}
          />
          {mayDecide && (
            <DialogButton icon={CheckCheck} label={t("keepRest")} isDisabled={toDecide === 0}>
              {(close) => (
                <DecideDialog
                  id={id}
                  title={t("keepMany", { count: toDecide })}
                  users="undecided"
                  choice="keep"
                  onClose={close}
                />
              )}
            </DialogButton>
          )}
        </>
      }
      columns={[
        { header: t("member"), sortBy: "name", className: "lg:w-[36%]", cell: who },
        { header: t("lastSignIn"), className: "max-xl:hidden", cell: (member) => <LastSignIn {...member} /> },
        { header: t("added"), className: "max-lg:hidden", cell: added },
        { header: t("loses"), className: "max-lg:hidden", cell: ({ loses }) => <Loses {...loses} of={allows.total} /> },
        {
          header: t("decision"),
          className: "w-px",
          cell: ({ name, decision }) =>
            !mayDecide ? (
              <span className="whitespace-nowrap text-muted">
                {t("chosen", { choice: decision?.choice ?? "none" })}
              </span>
            ) : name === viewer.name ? (
              <span className="text-muted">{t("own", { choice: decision?.choice ?? "none" })}</span>
            ) : (
              <Decide id={id} user={name} decision={decision} />
            ),
        },
      ]}
    />
  );
}
