"use client";

import { useTranslations } from "next-intl";
import { useState } from "react";
import { useUrlState } from "@/components/data/use-url-state";
import { useView } from "@/components/data/use-view";
import { Select } from "@/components/ui/select";
import { NameField } from "./name-field";
import { KINDS, STATUSES, usersQuery } from "./users-query";

const WIDTH = "min-w-32 flex-1 sm:w-36 sm:flex-none";

/** Typed and not picked: there may be thousands of roles, and the viewer may not be able to list them. */
function RoleFilter({ role, onChange }: { role: string; onChange: (role: string) => void }) {
  const [t, [typed, setTyped]] = [useTranslations("people.filter"), useState<string>()];
  return (
    <NameField
      kind="role"
      hideLabel
      label={t("role")}
      placeholder={t("role")}
      className={WIDTH}
      value={typed ?? role}
      onBlur={() => setTyped(undefined)}
      onChange={(text) => {
        setTyped(text);
        onChange(text);
      }}
    />
  );
}

export function UserFilters() {
  const [t, [query, setQuery]] = [useTranslations("people.filter"), useUrlState()];
  const { role = "", ...chosen } = usersQuery(query);
  const departments = new Set([
    ...(useView("departments", {}).data ?? []),
    ...(chosen.department ? [chosen.department] : []),
  ]);
  const choices = [
    { name: "department", options: [...departments].map((value) => ({ value, label: value })) },
    { name: "kind", options: KINDS.map((value) => ({ value, label: t(value) })) },
    { name: "status", options: STATUSES.map((value) => ({ value, label: t(value) })) },
  ] as const;
  return (
    <>
      <RoleFilter role={role} onChange={(role) => setQuery({ role, page: undefined })} />
      {choices.map(
        ({ name, options }) =>
          options.length > 0 && (
            <Select<string>
              key={name}
              hideLabel
              label={t(name)}
              className={WIDTH}
              value={chosen[name] ?? ""}
              onChange={(value) => setQuery({ [name]: value, page: undefined })}
              options={[{ value: "", label: t(`any.${name}`) }, ...options]}
            />
          ),
      )}
    </>
  );
}
