"use client";

import clsx from "clsx";
import { useId, type ChangeEvent, type InputHTMLAttributes, type ReactNode } from "react";
import { useSay } from "@/components/data/use-say";
import type { Message } from "@/lib/core/model/refusal";
import { inputClass, labelClass } from "./plain";

interface Props extends Omit<InputHTMLAttributes<HTMLElement>, "onChange" | "children"> {
  readonly label: string;
  readonly hideLabel?: boolean;
  readonly onChange?: (text: string) => void;
  readonly description?: ReactNode;
  /** Shown beside the field, which keeps what was typed. */
  readonly refusal?: Message | undefined;
  readonly mono?: boolean;
  /** More than one makes it a text area. */
  readonly rows?: number;
}

/** Without React Aria, which the password page does not load. */
export function TextField({ label, hideLabel, onChange, description, refusal, mono, className, ...props }: Props) {
  const [say, id, Input] = [useSay(), useId(), props.rows ? ("textarea" as const) : ("input" as const)];
  return (
    <div className={clsx("flex flex-col gap-1.5", className)}>
      <label htmlFor={id} className={hideLabel ? "sr-only" : labelClass}>
        {label}
      </label>
      <Input
        id={id}
        autoComplete="off"
        autoCapitalize="none"
        spellCheck={false}
        aria-invalid={refusal && true}
        aria-describedby={clsx(refusal && `${id}-refusal`, description && `${id}-about`) || undefined}
        {...props}
        onChange={({ target }: ChangeEvent<HTMLInputElement | HTMLTextAreaElement>) => onChange?.(target.value)}
        className={clsx(inputClass, mono && "font-mono", props.rows && "h-auto! py-1.5")}
      />
      {refusal && (
        <span id={`${id}-refusal`} role="alert" className="text-sm wrap-anywhere text-danger">
          {say(refusal)}
        </span>
      )}
      {description && (
        <div id={`${id}-about`} className="text-xs text-muted">
          {description}
        </div>
      )}
    </div>
  );
}
