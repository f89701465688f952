"use client";

import { useTranslations } from "next-intl";
import { HolderLink } from "@/components/changes/holder-link";
import { useView } from "@/components/data/use-view";
import { LinkButton } from "@/components/ui/button";
import { DialogButton } from "@/components/ui/dialog";
import { Section } from "@/components/ui/page";
import type { Offer } from "@/lib/core/rules/request";
import { AskDialog } from "./ask-dialog";

/** Under a refusal: the roles that would mend it and can be asked for, the narrowest first. */
export function Offers({ offers }: { offers: readonly Offer[] }) {
  const t = useTranslations("requests");
  const mine = useView("home", {}).data?.myRequests.first ?? [];
  return (
    <Section title={t("offers.title")}>
      <ul className="divide-y rounded-lg border text-sm">
        {offers.map((offer, i) => {
          const open = mine.find(({ role, state }) => role === offer.name && state === "waiting");
          return (
            <li key={offer.name} className="flex items-center gap-2.5 px-3 py-2.5">
              <div className="min-w-0 flex-1">
                <HolderLink plain kind="role" name={offer.name} />
                {offer.description && <p className="pl-5 text-xs wrap-anywhere text-muted">{offer.description}</p>}
              </div>
              {open ? (
                <LinkButton href={`/requests/${open.id}`}>{t("offers.asked")}</LinkButton>
              ) : (
                <DialogButton
                  variant={i === 0 ? "primary" : "secondary"}
                  label={t("offers.ask")}
                  aria-label={t("ask.titleFor", { role: offer.name })}
                >
                  {(close) => <AskDialog offer={offer} onClose={close} />}
                </DialogButton>
              )}
            </li>
          );
        })}
      </ul>
    </Section>
  );
}
