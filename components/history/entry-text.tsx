"use client";

import { ArrowRight } from "lucide-react";
import { useTranslations } from "next-intl";
import { ChangeItem, GrantText, RICH, richAbout } from "@/components/changes/change-text";
import { useSay } from "@/components/data/use-say";
import { Code } from "@/components/ui/code";
import { Badge } from "@/components/ui/notice";
import { useFormatTime } from "@/components/ui/time";
import type { Change } from "@/lib/core/model/change";
import { namingBy } from "@/lib/core/rules/profile";
import type { Entry } from "@/lib/services/history/entry";

const NAMED_SUBJECTS = 5;

/** A change, with the one that it replaces when an end time or a grant option was changed. */
interface Line {
  readonly change: Change;
  readonly before?: Change | undefined;
}

function slotOf(change: Change): string | undefined {
  if (change.kind === "membership") return JSON.stringify([change.user, change.role]);
  return change.kind === "grant" ? JSON.stringify([change.holder, change.privilege, change.path]) : undefined;
}

const isHolder = ({ kind }: Change): boolean => kind === "user" || kind === "role";

/** A created or dropped user or role comes first, as the rest follows from it. */
export function linesOf(changes: readonly Change[]): Line[] {
  // What goes with a dropped holder and comes with its namesake was not changed, but replaced.
  const replacesHolder = changes.some((change) => isHolder(change) && change.op === "remove");
  const slots = (op: Change["op"]) =>
    new Map(
      changes.flatMap((each) => (each.op === op && slotOf(each) && !replacesHolder ? [[slotOf(each), each]] : [])),
    );
  const [removals, additions] = [slots("remove"), slots("add")];
  return changes
    .filter((change) => change.op === "add" || !additions.has(slotOf(change)))
    .sort((a, b) => +isHolder(b) - +isHolder(a))
    .map((change) => ({ change, before: change.op === "add" ? removals.get(slotOf(change)) : undefined }));
}

function LineItem({ change, before, fullName }: Line & { fullName: string | null | undefined }) {
  const [t, formatTime] = [useTranslations("history"), useFormatTime()];
  const endOf = (until: number | null): string => (until === null ? t("noEnd") : formatTime(until));
  const text =
    change.kind === "membership" && before?.kind === "membership"
      ? t.rich("endMoved", {
          ...richAbout({ fullName }),
          user: change.user,
          role: change.role,
          before: endOf(before.until),
          after: endOf(change.until),
        })
      : change.kind === "grant" &&
        before &&
        t.rich("optionChanged", {
          ...richAbout({ fullName }),
          ...change.holder,
          option: String(change.grantOption),
          grant: () => <GrantText grant={change} />,
        });
  if (!text) return <ChangeItem change={change} fullName={fullName} />;
  return (
    <li className="flex gap-2 text-sm">
      <ArrowRight aria-hidden strokeWidth={2.5} className="mt-0.75 size-3.5 shrink-0 text-warning" />
      <div className="min-w-0 wrap-anywhere">{text}</div>
    </li>
  );
}

function EventText({ event, outcome, subjects, about, more, named }: Entry) {
  const [t, formatTime, who] = [useTranslations("history"), useFormatTime(), namingBy(named)];
  const all = [
    ...new Set(subjects.flatMap(({ user, role }) => [user && who(user), role].filter((name) => name !== null))),
  ];
  const rest = Math.max(0, all.length - NAMED_SUBJECTS) + more;
  const first = all.slice(0, NAMED_SUBJECTS).join(", ");
  const values = {
    ...RICH,
    user: who(subjects[0]?.user ?? null),
    role: subjects[0]?.role ?? "",
    days: 0,
    service: "",
    mode: "",
    databases: 0,
    series: 0,
    ending: "",
    proof: "",
    ...about,
    outcome,
  };
  const names = rest > 0 ? t("andOthers", { names: first, count: rest }) : first;
  if (outcome === "refused" && event !== "signIn" && event !== "change")
    return t.rich("attempt", { ...values, event, names, count: all.length });
  return t.rich(`event.${event}`, { ...values, names, count: all.length, due: formatTime(Number(about.dueAt ?? 0)) });
}

/** What an entry did or tried, in words. `limit` cuts a long one short. */
export function EntryText({ entry, limit }: { entry: Entry; limit?: number | undefined }) {
  const [t, say] = [useTranslations("history"), useSay()];
  const { outcome, changes, fullNames, statements, refusal, event } = entry;
  if (changes.length > 0) {
    return (
      <ul className="flex flex-col gap-1">
        {linesOf(changes)
          .slice(0, limit)
          .map((line, i) => (
            <LineItem key={i} {...line} fullName={fullNames[changes.indexOf(line.change)]} />
          ))}
      </ul>
    );
  }
  return (
    <div className="flex flex-col items-start gap-1 text-sm wrap-anywhere">
      <p>
        {outcome === "refused" && (
          <Badge tone="danger" className="mr-2">
            {t("refused")}
          </Badge>
        )}
        {statements[0] === undefined ? <EventText {...entry} /> : <Code>{statements[0]}</Code>}
      </p>
      {refusal && event !== "signIn" && <p className="text-xs text-muted">{say(refusal)}</p>}
    </div>
  );
}

export function EntryReasons({
  reasons,
  named,
  limit,
}: Pick<Entry, "reasons" | "named"> & { limit?: number | undefined }) {
  const who = namingBy(named);
  return reasons.slice(0, limit).map(({ user, text }, i) => (
    <blockquote key={i} className="ml-5.5 border-l-2 pl-2 text-sm wrap-anywhere whitespace-pre-line text-muted">
      {user && `${who(user)}: `}
      <bdi>{text}</bdi>
    </blockquote>
  ));
}

/** Who, by which way and from where. */
export function EntrySource({ id, actor, actorFullName, origin, address, about, event }: Entry) {
  const t = useTranslations("history");
  const way = t(`origin.${origin}`, {
    file: about.file ?? "none",
    entry: String(about.undoes),
    request: String(about.request),
  });
  const nobody = event === "signIn" ? "unknown" : origin === "outside" && !about.adopted ? "outside" : "console";
  const token = about.token && t("withToken", { token: about.token });
  const remark = about.settled && t("settled", { settled: about.settled });
  return (
    <p className="text-xs wrap-anywhere text-muted">
      <bdi className="font-medium text-ink">{actorFullName ?? actor ?? t(`nobody.${nobody}`)}</bdi>
      {actorFullName && ` ${actor}`}
      {` · ${[about.adopted ? t("adopted") : way, token, remark, address, `#${id}`].filter(Boolean).join(" · ")}`}
    </p>
  );
}
