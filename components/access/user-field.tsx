"use client";

import { useTranslations } from "next-intl";
import { useUrlState } from "@/components/data/use-url-state";
import { useViewer } from "@/components/shell/viewer";
import { NameField } from "@/components/people/name-field";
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

/** A user's name, with suggestions. Nothing for someone who may ask only about themselves. */
export function UserField(props: UserFieldProps) {
  const [t, { may }] = [useTranslations("common"), useViewer()];
  return may.listUsers && <NameField kind="user" label={t("user")} required className="w-full sm:w-48" {...props} />;
}
