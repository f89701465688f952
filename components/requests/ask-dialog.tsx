"use client";

import { useTranslations } from "next-intl";
import { useState } from "react";
import * as Aria from "react-aria-components";
import { askForRole } from "@/app/actions/requests";
import { useAction } from "@/components/data/use-action";
import { useView } from "@/components/data/use-view";
import { Dialog } from "@/components/ui/dialog";
import { TextField } from "@/components/ui/field";
import { labelClass } from "@/components/ui/plain";
import { More } from "@/components/ui/more";
import { RefusalNotice } from "@/components/ui/notice";
import { SearchField } from "@/components/ui/search-field";
import { Loaded } from "@/components/ui/states";
import { useToast } from "@/components/ui/toast";
import { MAX_DAYS } from "@/lib/core/model/attributes";
import { REASON_LENGTH, type Offer } from "@/lib/core/rules/request";

/** So few roles are seen at a glance. */
const WITHOUT_SEARCH = 5;

function RoleChoice({ chosen, onChange }: { chosen: Offer | undefined; onChange: (offer: Offer | undefined) => void }) {
  const t = useTranslations();
  const [search, setSearch] = useState("");
  const view = useView("requestable", { search }, { keepPrevious: true });
  return (
    // The search stands outside the group, which would take its arrow keys.
    <div className="flex flex-col gap-1.5">
      <span aria-hidden className={labelClass}>
        {t("common.role")}
      </span>
      {(search !== "" || (view.data?.total ?? 0) > WITHOUT_SEARCH) && (
        <SearchField
          label={t("people.picker.search", { kind: "role" })}
          value={search}
          onChange={(text) => {
            setSearch(text);
            onChange(undefined);
          }}
        />
      )}
      <Aria.RadioGroup
        aria-label={t("common.role")}
        value={chosen?.name ?? null}
        onChange={(picked) => onChange(view.data?.roles.find(({ name }) => name === picked))}
      >
        <Loaded view={view} rows={2}>
          {({ roles, total }) => (
            <div className="max-h-60 divide-y overflow-y-auto rounded-lg border text-sm">
              {roles.map(({ name, description }) => (
                <Aria.RadioField key={name} value={name}>
                  <Aria.RadioButton className="group relative flex cursor-pointer gap-2.5 px-3 py-2 -outline-offset-2! hover:bg-canvas data-selected:bg-accent-soft/50">
                    <span className="mt-0.5 size-4 shrink-0 rounded-full border border-control bg-surface group-data-selected:border-5 group-data-selected:border-accent" />
                    <span className="min-w-0 wrap-anywhere">
                      <span className="block font-medium">{name}</span>
                      {description && <span className="block text-xs text-muted">{description}</span>}
                    </span>
                  </Aria.RadioButton>
                </Aria.RadioField>
              ))}
              <More as="p" count={total - roles.length} className="px-3 py-2" />
              {total === 0 && <p className="px-3 py-2 text-muted">{t("common.noMatch", { search })}</p>}
            </div>
          )}
        </Loaded>
      </Aria.RadioGroup>
    </div>
  );
}

interface Props {
  /** Without it, the role is picked here. */
  readonly offer?: Offer;
  readonly onClose: () => void;
}

export function AskDialog({ offer: given, onClose }: Props) {
  const [t, toast] = [useTranslations("requests.ask"), useToast()];
  const [offer, setOffer] = useState(given);
  const [typedDays, setDays] = useState<string>();
  const [reason, setReason] = useState("");
  const ask = useAction(askForRole, () => {
    toast(t("sent"));
    onClose();
  });
  const text = typedDays ?? String(offer?.maxDays ?? "");
  const days = /^\d+$/.test(text.trim()) ? Math.min(Number(text), MAX_DAYS) : 0;
  const submit = {
    label: t("submit"),
    run: () => offer && ask.run({ role: offer.name, reason, days }),
    isPending: ask.isPending,
    isDisabled: !offer || days === 0,
  };
  return (
    <Dialog title={given ? t("titleFor", { role: given.name }) : t("title")} onClose={onClose} submit={submit}>
      {given ? (
        given.description && <p className="text-sm wrap-anywhere text-muted">{given.description}</p>
      ) : (
        <RoleChoice chosen={offer} onChange={setOffer} />
      )}
      <TextField
        label={t("reason")}
        rows={3}
        autoFocus={given !== undefined}
        maxLength={REASON_LENGTH}
        value={reason}
        onChange={setReason}
        refusal={reason.trim() === "" ? ask.refusalAt("name") : undefined}
      />
      {offer && (
        <TextField
          label={t("days")}
          inputMode="numeric"
          value={text}
          onChange={setDays}
          description={t("daysHint", { maxDays: offer.maxDays })}
          refusal={ask.refusalAt("until")}
        />
      )}
      <RefusalNotice refusal={ask.refusalBesides("name", "until")} />
    </Dialog>
  );
}
