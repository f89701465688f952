"use client";

import clsx from "clsx";
import { Check, Minus } from "lucide-react";
import type { ReactNode } from "react";
import { CheckboxButton, CheckboxField, type CheckboxFieldProps } from "react-aria-components";

/** The box alone, for rows whose checking is done by something else. */
export function Tick({ on, partly, className }: { on: boolean; partly?: boolean; className?: string }) {
  const Mark = partly ? Minus : Check;
  return (
    <span
      aria-hidden
      className={clsx(
        "grid size-4 shrink-0 place-items-center rounded border",
        on || partly ? "border-accent bg-accent text-on-accent" : "border-control bg-surface",
        className,
      )}
    >
      {(on || partly) && <Mark className="size-3" strokeWidth={3} />}
    </span>
  );
}

export function Checkbox({
  children,
  ...props
}: Omit<CheckboxFieldProps, "children" | "className"> & { children?: ReactNode }) {
  return (
    <CheckboxField {...props}>
      <CheckboxButton className="relative flex min-h-6 cursor-pointer items-start gap-2 py-0.5 text-sm outline-none! data-disabled:cursor-default data-disabled:opacity-50">
        {({ isSelected, isIndeterminate, isFocusVisible }) => (
          <>
            <Tick
              on={isSelected}
              partly={isIndeterminate}
              className={clsx("mt-0.5", isFocusVisible && "outline-2 outline-offset-1")}
            />
            {children}
          </>
        )}
      </CheckboxButton>
    </CheckboxField>
  );
}
