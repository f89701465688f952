"use client";

import { X } from "lucide-react";
import { useTranslations } from "next-intl";
import { useState } from "react";
import * as Aria from "react-aria-components";
import { FullName } from "@/components/changes/holder-link";
import { useHolderNamed } from "@/components/data/use-profile";
import { useView } from "@/components/data/use-view";
import { Tick } from "@/components/ui/checkbox";
import { optionClass } from "@/components/ui/menu";
import { RefusalNotice } from "@/components/ui/notice";
import { SearchField } from "@/components/ui/search-field";
import type { Holder } from "@/lib/core/model/change";
import { fitsSearch } from "@/lib/core/model/search";
import type { Found } from "@/lib/services/people/lists";

interface NamePickerProps {
  readonly kind: Holder["kind"];
  /** The role whose members, or the user whose roles, are left out. */
  readonly besides?: string | undefined;
  readonly picked: readonly string[];
  readonly onChange: (picked: string[]) => void;
}

const Named = (holder: Holder) => <bdi className="min-w-0 truncate">{useHolderNamed(holder)}</bdi>;

/** Picks many users or roles by search. What is picked stays picked, whatever is searched for next. */
export function NamePicker({ kind, besides, picked, onChange }: NamePickerProps) {
  const t = useTranslations("people.picker");
  const [text, setText] = useState("");
  const search = text.trim();
  const { data, refusal } = useView("names", { kind, search, besides }, { keepPrevious: true });
  const found = (data?.found ?? []).filter((each) =>
    Object.values<string | undefined>({ ...each }).some(fitsSearch(search)),
  );
  const byTyping = data?.complete === false;
  const isNew = byTyping && search !== "" && !found.some(({ name }) => name === search);
  const options: readonly Found[] = isNew ? [{ name: search }, ...found] : found;
  const names = options.map(({ name }) => name);
  const toggle = (name: string): void =>
    onChange(picked.includes(name) ? picked.filter((each) => each !== name) : [...picked, name]);

  return (
    <div className="flex flex-col gap-2">
      <Aria.Autocomplete inputValue={text} onInputChange={setText}>
        <SearchField label={t(byTyping ? "type" : "search", { kind })} autoFocus onSubmit={() => undefined} />
        <Aria.ListBox
          aria-label={t("found", { kind })}
          selectionMode="multiple"
          escapeKeyBehavior="none"
          selectedKeys={picked}
          onSelectionChange={(keys) => {
            const flipped = names.filter((name) => picked.includes(name) !== (keys === "all" || keys.has(name)));
            if (flipped.length === 1) toggle(flipped[0] ?? "");
            else onChange([...new Set([...picked, ...flipped])]);
            if (byTyping) setText("");
          }}
          renderEmptyState={() => (
            <p className="p-4 text-center text-sm text-muted">{data && t(byTyping ? "typeHint" : "none", { kind })}</p>
          )}
          className={`overflow-y-auto rounded-lg border p-1 outline-none! ${byTyping && kind === "user" ? "h-20" : "h-40 sm:h-56"}`}
        >
          {options.map(({ name, fullName, about }) => (
            <Aria.ListBoxItem key={name} id={name} textValue={name} className={optionClass}>
              {({ isSelected }) => (
                <>
                  <Tick on={isSelected} />
                  <FullName name={name} fullName={fullName} />
                  {about && <span className="w-0 flex-1 truncate text-right text-xs text-muted">{about}</span>}
                </>
              )}
            </Aria.ListBoxItem>
          ))}
        </Aria.ListBox>
      </Aria.Autocomplete>
      <RefusalNotice refusal={refusal} />
      {data?.more && <p className="text-xs text-muted">{t("more")}</p>}
      {picked.length > 0 && (
        <Aria.TagGroup aria-label={t("picked")} onRemove={(keys) => onChange(picked.filter((name) => !keys.has(name)))}>
          <Aria.TagList className="flex flex-wrap gap-1">
            {picked.map((name) => (
              <Aria.Tag
                key={name}
                id={name}
                textValue={name}
                className="flex h-6 max-w-full items-center rounded-md bg-accent-soft pl-2 text-xs font-medium text-accent"
              >
                <Named kind={kind} name={name} />
                <Aria.Button slot="remove" className="grid size-6 shrink-0 cursor-pointer place-items-center">
                  <X aria-hidden className="size-3" />
                </Aria.Button>
              </Aria.Tag>
            ))}
          </Aria.TagList>
        </Aria.TagGroup>
      )}
    </div>
  );
}
