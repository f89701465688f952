"use client";

import { useTranslations } from "next-intl";
import { useId } from "react";
import { useView } from "@/components/data/use-view";
import { useUrlState } from "@/components/data/use-url-state";
import { useViewer } from "@/components/shell/viewer";
import { inputClass, labelClass } from "@/components/ui/plain";
import { useSay } from "@/components/data/use-say";
import type { Refusal } from "@/lib/core/model/refusal";

/** Whom the address asks about. Someone who may ask only about themselves always does. */
export function useAskedUser(): string {
  const [[query], { name, may }] = [useUrlState(), useViewer()];
  return may.listUsers ? (query.get("user") ?? "") : name;
}

interface UserFieldProps {
  readonly value: string;
  readonly onChange: (name: string) => void;
  readonly refusal: Refusal | undefined;
}

function SuggestingField({ value, onChange, refusal }: UserFieldProps) {
  const [t, say, id] = [useTranslations("common"), useSay(), useId()];
  const names = useView("names", { kind: "user", search: value.trim() }, { keepPrevious: true }).data?.found ?? [];
  return (
    <div className="flex w-full flex-col gap-1.5 sm:w-48">
      <label htmlFor={id} className={labelClass}>
        {t("user")}
      </label>
      <input
        id={id}
        required
        list={`${id}-names`}
        maxLength={256}
        autoComplete="off"
        autoCapitalize="none"
        spellCheck={false}
        aria-invalid={refusal !== undefined}
        aria-describedby={refusal && `${id}-refusal`}
        value={value}
        onChange={(event) => onChange(event.target.value)}
        className={inputClass}
      />
      <datalist id={`${id}-names`}>
        {names.map(({ name, fullName }) => (
          <option key={name} value={name} label={fullName} />
        ))}
      </datalist>
      {refusal && (
        <span id={`${id}-refusal`} role="alert" className="text-sm wrap-anywhere text-danger">
          {say(refusal)}
        </span>
      )}
    </div>
  );
}

/** A user's name, with suggestions. Nothing for someone who may ask only about themselves. */
export function UserField(props: UserFieldProps) {
  return useViewer().may.listUsers ? <SuggestingField {...props} /> : null;
}
