"use client";

import { History } from "lucide-react";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { FullName } from "@/components/changes/holder-link";
import { useView } from "@/components/data/use-view";
import { More } from "@/components/ui/more";
import { Badge, Notice } from "@/components/ui/notice";
import { Section } from "@/components/ui/page";
import { Empty } from "@/components/ui/states";
import type { Holder } from "@/lib/core/model/change";
import type { Refusal } from "@/lib/core/model/refusal";
import { GrantThen } from "./then";
import { PastAnswer, TimesForm, useAskedTime } from "./when";

const TONES = { gained: "accent", lost: "danger" } as const;

interface ListProps<Item> {
  readonly title: string;
  readonly of: Readonly<Record<"held" | "gained" | "lost", { first: readonly Item[]; total: number }>>;
  readonly compares: boolean;
  readonly children: (item: Item) => ReactNode;
}

function List<Item>({ title, of, compares, children }: ListProps<Item>) {
  const t = useTranslations("audit.past");
  const parts = compares ? (["gained", "lost"] as const) : (["held"] as const);
  const unshown = parts.reduce((sum, part) => sum + of[part].total - of[part].first.length, 0);
  return (
    <Section title={title}>
      {parts.every((part) => of[part].total === 0) ? (
        <p className="text-sm text-muted">{t(compares ? "same" : "none")}</p>
      ) : (
        <ul aria-label={title} className="divide-y rounded-lg border text-sm *:px-3 *:py-2">
          {parts.flatMap((part) =>
            of[part].first.map((item, i) => (
              <li key={`${part} ${i}`} className="flex items-center gap-2.5">
                {part !== "held" && <Badge tone={TONES[part]}>{t(`change.${part}`)}</Badge>}
                {children(item)}
              </li>
            )),
          )}
          <More count={unshown} />
        </ul>
      )}
    </Section>
  );
}

/** What a user or role held at a moment, or gained and lost between two. */
export function Holdings({ holder }: { holder: Holder }) {
  const [t, at, since] = [useTranslations(), useAskedTime("at"), useAskedTime("since")];
  const [isAsked, compares, isUser] = [(at ?? since) !== undefined, since !== undefined, holder.kind === "user"];
  const view = useView("holdings", { holder, at, since }, { enabled: isAsked });
  return (
    <div className="flex max-w-4xl flex-col gap-5">
      <TimesForm keys={["at", "since"]} />
      {isAsked ? (
        <PastAnswer view={view}>
          {({ name, existed, grants, links }) => (
            <>
              {name !== holder.name && <Notice>{t("audit.past.calledThen", { name })}</Notice>}
              {!existed && <Notice tone="warning">{t("audit.past.goneByThen", { name })}</Notice>}
              <List title={t("common.privileges")} of={grants} compares={compares}>
                {(grant) => <GrantThen grant={grant} withHolder={isUser} />}
              </List>
              {links && (
                <List title={t(isUser ? "shell.nav.roles" : "common.members")} of={links} compares={compares}>
                  {(each) => <FullName {...each} />}
                </List>
              )}
            </>
          )}
        </PastAnswer>
      ) : (
        <Empty icon={History} title={t("audit.past.pick")}>
          {t("audit.past.pickHint")}
        </Empty>
      )}
    </div>
  );
}

/** For the page of a user or role that does not exist, and may have once. */
export function FormerHoldings({ holder, refusal }: { holder: Holder; refusal: Refusal | undefined }) {
  const t = useTranslations("audit.past");
  if (refusal?.code !== 804 && refusal?.code !== 808) return null;
  return (
    <div className="mt-8">
      <Section title={t("tab")}>
        <Holdings holder={holder} />
      </Section>
    </div>
  );
}
