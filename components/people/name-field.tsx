"use client";

import { useId, useState, type ComponentProps } from "react";
import { useView } from "@/components/data/use-view";
import { TextField } from "@/components/ui/field";
import type { Holder } from "@/lib/core/model/change";

/** One user's or role's name, with suggestions that are found by full name too. */
export function NameField({
  kind,
  ...field
}: Pick<Holder, "kind"> & ComponentProps<typeof TextField> & { value: string }) {
  const [id, [enabled, enable]] = [useId(), useState(false)];
  const found =
    useView("names", { kind, search: field.value.trim() }, { keepPrevious: true, enabled }).data?.found ?? [];
  return (
    <>
      <TextField list={id} maxLength={256} onFocus={() => enable(true)} {...field} />
      <datalist id={id}>
        {found.map(({ name, fullName }) => (
          <option key={name} value={name} label={fullName} />
        ))}
      </datalist>
    </>
  );
}
