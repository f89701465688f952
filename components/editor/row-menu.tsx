"use client";

import clsx from "clsx";
import { CheckCheck, Copy, Flag, FlagOff, Square, Target, UserSearch } from "lucide-react";
import { useTranslations } from "next-intl";
import * as Aria from "react-aria-components";
import { whoCanHref } from "@/components/access/who-can-href";
import { useViewer } from "@/components/shell/viewer";
import { MenuItem, popoverClass } from "@/components/ui/menu";
import { useCopy } from "@/components/ui/use-copy";
import type { Cell } from "@/lib/core/plan/cell";
import { isSubtree, stemOf, type Path } from "@/lib/core/model/path";
import type { Level } from "@/lib/core/plan/staging";
import { isScope, privilegesAt, showPath } from "@/lib/core/model/scope";
import { useEditing } from "./editing";

interface RowMenuProps {
  readonly path: Path;
  readonly button: HTMLElement;
  readonly onReveal: (paths: readonly Path[]) => void;
  readonly onClose: () => void;
}

/** One menu for the whole tree, opened at the row that asked for it. */
export function RowMenu({ path, button, onReveal, onClose }: RowMenuProps) {
  const [t, viewer, { cellAt, wish }] = [useTranslations("editor.menu"), useViewer(), useEditing()];
  const cells = privilegesAt(path)
    .map((privilege) => cellAt({ privilege, path }))
    .filter(({ lock }) => !lock);
  const [unticked, ticked] = [
    cells.filter(({ level }) => level === "none"),
    cells.filter(({ level }) => level !== "none"),
  ];
  const set = (these: Cell[], level: Level) => (): void => wish(these.map((cell) => ({ ...cell, level })));
  const [plain, flagged] = [
    ticked.filter(({ level }) => level === "granted"),
    ticked.filter(({ level }) => level === "option"),
  ];
  const changes = [
    { id: "tickAll", icon: CheckCheck, these: unticked, level: "granted" },
    { id: "untickAll", icon: Square, these: ticked, level: "none" },
    { id: "addOption", icon: Flag, these: plain, level: "option" },
    { id: "clearOption", icon: FlagOff, these: flagged, level: "granted" },
  ] as const;
  const copy = useCopy();
  return (
    <Aria.Popover
      isOpen
      onOpenChange={onClose}
      triggerRef={{ current: button }}
      aria-label={showPath(path)}
      placement="bottom end"
      offset={4}
      className={clsx(popoverClass, "min-w-56 overflow-y-auto outline-none!")}
    >
      <Aria.Menu
        aria-label={showPath(path)}
        autoFocus="first"
        shouldFocusWrap
        onClose={onClose}
        className="p-1 outline-none!"
      >
        {changes.map(
          ({ id, icon, these, level }) =>
            these.length > 0 && (
              <MenuItem key={id} icon={icon} onAction={set(these, level)}>
                {t(id)}
              </MenuItem>
            ),
        )}
        {isSubtree(path) && !isScope(path) && (
          <MenuItem icon={Target} onAction={() => onReveal([stemOf(path)])}>
            {t("alone")}
          </MenuItem>
        )}
        {viewer.may.listUsers && (
          <MenuItem icon={UserSearch} href={whoCanHref(path)}>
            {t("whoCan")}
          </MenuItem>
        )}
        <MenuItem icon={Copy} onAction={() => void copy(showPath(path))}>
          {t(isScope(path) ? "copyScope" : "copy")}
        </MenuItem>
      </Aria.Menu>
    </Aria.Popover>
  );
}
