"use client";

import clsx from "clsx";
import { useTranslations } from "next-intl";
import type { MapCell } from "@/lib/core/analysis/access-map";
import type { Path } from "@/lib/core/model/path";
import type { SeriesPrivilege, TablePrivilege } from "@/lib/core/model/privilege";
import type { Reach } from "@/lib/core/analysis/who-can";
import { isScope, privilegesAt } from "@/lib/core/model/scope";

type Placed = SeriesPrivilege | TablePrivilege;

/** Reach shows in the fill and the privilege in the letter, so nothing depends on colour. */
function Mark({ privilege, reach }: { privilege: Placed; reach: Reach | null | undefined }) {
  const t = useTranslations("access.map.mark");
  const writes = !privilege.startsWith("READ") && privilege !== "SELECT";
  const looks = {
    whole: writes ? "border-warning bg-warning text-surface" : "border-accent bg-accent text-on-accent",
    part: writes ? "border-dashed border-warning text-warning" : "border-dashed border-accent text-accent",
  };
  return (
    <span
      aria-hidden
      className={clsx(
        "grid h-5 w-6 shrink-0 place-items-center rounded border text-[0.625rem] leading-none font-semibold",
        reach ? looks[reach] : "bg-surface",
      )}
    >
      {reach && t(privilege)}
    </span>
  );
}

export const isBlank = (cell: MapCell): boolean => Object.values(cell).every((reach) => reach === null);

export function CellMarks({ cell }: { cell: MapCell }) {
  const t = useTranslations();
  const privileges = Object.keys(cell) as Placed[];
  const words = privileges
    .flatMap((privilege) => {
      const reach = cell[privilege];
      return reach ? t("access.map.reach", { reach, privilege: t(`core.privilege.${privilege}.name`) }) : [];
    })
    .join(", ");
  return (
    <span role="img" aria-label={words} title={words} className="flex gap-0.5">
      {privileges.map((privilege) => (
        <Mark key={privilege} privilege={privilege} reach={cell[privilege]} />
      ))}
    </span>
  );
}

export function MapLegend({ node }: { node: Path }) {
  const t = useTranslations();
  return (
    <ul className="flex flex-wrap gap-x-4 gap-y-1.5 text-xs text-muted *:flex *:items-center *:gap-1.5">
      {privilegesAt(node).map((privilege) => (
        <li key={privilege}>
          <Mark privilege={privilege} reach="whole" />
          {t(`core.privilege.${privilege}.name`)}
        </li>
      ))}
      <li>
        <Mark privilege={isScope(node) ? "SELECT" : "READ_DATA"} reach="part" />
        {t("access.map.partly")}
      </li>
    </ul>
  );
}
