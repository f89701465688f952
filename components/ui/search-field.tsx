"use client";

import clsx from "clsx";
import { Search, X } from "lucide-react";
import * as Aria from "react-aria-components";
import { inputClass } from "./plain";

interface SearchFieldProps extends Omit<Aria.SearchFieldProps, "className" | "children"> {
  readonly label: string;
  readonly className?: string;
}

export function SearchField({ label, className, ...props }: SearchFieldProps) {
  return (
    <Aria.SearchField aria-label={label} maxLength={256} {...props} className={clsx("group relative", className)}>
      <Search aria-hidden className="pointer-events-none absolute inset-y-0 left-2.5 my-auto size-3.5 text-muted" />
      <Aria.Input placeholder={label} autoCapitalize="none" className={clsx(inputClass, "px-8")} />
      <Aria.Button className="absolute inset-y-0 right-1 my-auto grid size-6 place-items-center text-muted group-data-empty:hidden">
        <X aria-hidden className="size-3.5" />
      </Aria.Button>
    </Aria.SearchField>
  );
}
