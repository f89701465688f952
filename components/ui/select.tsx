"use client";

import clsx from "clsx";
import { ChevronDown } from "lucide-react";
import { inputClass, labelClass } from "./plain";

interface SelectProps<Value extends string> {
  readonly label: string;
  readonly hideLabel?: boolean;
  readonly value: Value;
  readonly options: readonly { readonly value: Value; readonly label: string }[];
  readonly onChange: (value: Value) => void;
  readonly className?: string;
}

/** The browser's own, which is the best there is on a phone. */
export function Select<Value extends string>({
  label,
  hideLabel,
  value,
  options,
  onChange,
  className,
}: SelectProps<Value>) {
  return (
    <label className={clsx("flex flex-col gap-1.5", className)}>
      <span className={hideLabel ? "sr-only" : labelClass}>{label}</span>
      <span className="relative">
        <select
          aria-label={label}
          value={value}
          onChange={(event) => onChange(event.target.value as Value)}
          className={clsx(inputClass, "cursor-pointer appearance-none pr-7")}
        >
          {options.map((option) => (
            <option key={option.value} value={option.value}>
              {option.label}
            </option>
          ))}
        </select>
        <ChevronDown
          aria-hidden
          className="pointer-events-none absolute inset-y-0 right-2 my-auto size-3.5 text-muted"
        />
      </span>
    </label>
  );
}
