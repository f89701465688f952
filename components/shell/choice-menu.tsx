"use client";

import clsx from "clsx";
import { Check } from "lucide-react";
import { Menu, Popover } from "react-aria-components";
import { MenuItem, popoverClass } from "@/components/ui/menu";

interface Props {
  readonly label: string;
  readonly button: HTMLElement;
  readonly options: readonly { readonly value: string; readonly label: string }[];
  readonly chosen: string;
  readonly onChoose: (value: string) => void;
  readonly onClose: () => void;
}

/** An open menu under a button. It is a file of its own so that a page loads it only when it is opened. */
export function ChoiceMenu({ label, button, options, chosen, onChoose, onClose }: Props) {
  return (
    <Popover
      isOpen
      aria-label={label}
      triggerRef={{ current: button }}
      onOpenChange={onClose}
      placement="bottom end"
      offset={4}
      className={clsx(popoverClass, "min-w-48 overflow-y-auto outline-none!")}
    >
      <Menu aria-label={label} autoFocus="first" onClose={onClose} className="p-1 outline-none!">
        {options.map(({ value, label }) => (
          <MenuItem key={value} icon={value === chosen ? Check : undefined} inset onAction={() => onChoose(value)}>
            {label}
          </MenuItem>
        ))}
      </Menu>
    </Popover>
  );
}
