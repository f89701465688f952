"use client";

import { useId, type ComponentProps } from "react";
import { useView } from "@/components/data/use-view";
import { TextField } from "@/components/ui/field";
import type { Holder } from "@/lib/core/model/change";

/** One user's or role's name, with suggestions. */
export function NameField({
  kind,
  ...field
}: Pick<Holder, "kind"> & ComponentProps<typeof TextField> & { value: string }) {
  const id = useId();
  const found = useView("names", { kind, search: field.value.trim() }, { keepPrevious: true }).data?.found ?? [];
  return (
    <>
      <TextField list={id} maxLength={256} {...field} />
      <datalist id={id}>
        {found.map(({ name, fullName }) => (
          <option key={name} value={name} label={fullName} />
        ))}
      </datalist>
    </>
  );
}
