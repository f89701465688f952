"use client";

import clsx from "clsx";
import type { LucideIcon } from "lucide-react";
import * as Aria from "react-aria-components";

export const popoverClass = "z-50 rounded-lg border bg-raised shadow-overlay";

/** A row of a menu or list box. */
export const optionClass =
  "flex min-h-8 cursor-pointer items-center gap-2 rounded-md px-2 text-sm outline-none! data-focused:bg-hover data-hovered:bg-hover data-disabled:cursor-default data-disabled:opacity-50";

interface MenuItemProps extends Omit<Aria.MenuItemProps, "children" | "className"> {
  readonly icon?: LucideIcon;
  /** Leaves room for an icon that it does not have. */
  readonly inset?: boolean;
  readonly children: string;
}

export function MenuItem({ icon: Icon, inset, children, ...props }: MenuItemProps) {
  return (
    <Aria.MenuItem textValue={children} {...props} className={clsx(optionClass, inset && !Icon && "pl-8")}>
      {Icon && <Icon aria-hidden className="size-4 shrink-0 text-muted" />}
      {children}
    </Aria.MenuItem>
  );
}
