"use client";

import clsx from "clsx";
import { Search, X } from "lucide-react";
import { type ReactNode } from "react";
import * as Aria from "react-aria-components";
import { useSay } from "@/components/data/use-say";
import type { Message } from "@/lib/core/model/refusal";
import { inputClass, labelClass } from "./plain";

interface TextFieldProps extends Omit<Aria.TextFieldProps, "className" | "children"> {
  readonly label: string;
  readonly description?: ReactNode;
  /** Shown beside the field, which keeps what was typed. */
  readonly refusal?: Message | undefined;
  readonly placeholder?: string;
  readonly mono?: boolean;
  /** More than one makes it a text area. */
  readonly rows?: number;
  readonly className?: string;
}

export function TextField({
  label,
  description,
  refusal,
  placeholder,
  mono,
  rows,
  className,
  ...props
}: TextFieldProps) {
  const say = useSay();
  const input = {
    placeholder,
    autoCapitalize: "none",
    className: clsx(inputClass, mono && "font-mono", rows && "h-auto! py-1.5"),
  };
  return (
    <Aria.TextField
      autoComplete="off"
      spellCheck="false"
      validationBehavior="aria"
      isInvalid={refusal !== undefined}
      {...props}
      className={clsx("flex flex-col gap-1.5", className)}
    >
      <Aria.Label className={labelClass}>{label}</Aria.Label>
      {rows ? <Aria.TextArea {...input} rows={rows} /> : <Aria.Input {...input} />}
      <Aria.FieldError className="text-sm wrap-anywhere text-danger">
        {refusal && <span role="alert">{say(refusal)}</span>}
      </Aria.FieldError>
      {description && (
        <Aria.Text slot="description" elementType="div" className="text-xs text-muted">
          {description}
        </Aria.Text>
      )}
    </Aria.TextField>
  );
}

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
