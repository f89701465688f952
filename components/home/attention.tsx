"use client";

import clsx from "clsx";
import { ChevronRight, CircleAlert, Info } from "lucide-react";
import { useTranslations } from "next-intl";
import Link from "next/link";
import { useSay } from "@/components/data/use-say";
import { useView } from "@/components/data/use-view";
import { Notice } from "@/components/ui/notice";
import { Section } from "@/components/ui/page";
import { Loaded } from "@/components/ui/states";

/** What an admin should look into. */
export function Attention() {
  const [t, say] = [useTranslations("home"), useSay()];
  return (
    <Section title={t("needsAttention")}>
      <Loaded view={useView("attention", {})} rows={1}>
        {(concerns) =>
          concerns.length === 0 ? (
            <Notice tone="accent">{t("allWell")}</Notice>
          ) : (
            <ul className="divide-y overflow-hidden rounded-lg border text-sm">
              {concerns.map(({ page, isUrgent, ...message }) => {
                const Icon = isUrgent ? CircleAlert : Info;
                return (
                  <li key={message.key}>
                    <Link
                      href={page}
                      prefetch={false}
                      className="flex items-center gap-1.5 px-3 py-2.5 -outline-offset-2! hover:bg-canvas"
                    >
                      <Icon
                        aria-hidden
                        className={clsx("size-3.5 shrink-0", isUrgent ? "text-danger" : "text-muted")}
                      />
                      {say(message)}
                      <ChevronRight aria-hidden className="ml-auto size-4 shrink-0 text-muted" />
                    </Link>
                  </li>
                );
              })}
            </ul>
          )
        }
      </Loaded>
    </Section>
  );
}
