"use client";

import clsx from "clsx";
import { useTranslations } from "next-intl";
import type { MapCell } from "@/lib/core/analysis/access-map";
import { SERIES_PRIVILEGES, type SeriesPrivilege } from "@/lib/core/model/privilege";
import type { Reach } from "@/lib/core/analysis/who-can";

/** Reach shows in the fill and the privilege in the letter, so nothing depends on colour. */
function Mark({ privilege, reach }: { privilege: SeriesPrivilege; reach: Reach | null }) {
  const t = useTranslations("access.map.mark");
  const writes = privilege.startsWith("WRITE");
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

export const isBlank = (cell: MapCell): boolean => SERIES_PRIVILEGES.every((privilege) => cell[privilege] === null);

export function CellMarks({ cell }: { cell: MapCell }) {
  const t = useTranslations();
  const words = SERIES_PRIVILEGES.flatMap((privilege) => {
    const reach = cell[privilege];
    return reach ? t("access.map.reach", { reach, privilege: t(`core.privilege.${privilege}.name`) }) : [];
  }).join(", ");
  return (
    <span role="img" aria-label={words} title={words} className="flex gap-0.5">
      {SERIES_PRIVILEGES.map((privilege) => (
        <Mark key={privilege} privilege={privilege} reach={cell[privilege]} />
      ))}
    </span>
  );
}

export function MapLegend() {
  const t = useTranslations();
  return (
    <ul className="flex flex-wrap gap-x-4 gap-y-1.5 text-xs text-muted *:flex *:items-center *:gap-1.5">
      {SERIES_PRIVILEGES.map((privilege) => (
        <li key={privilege}>
          <Mark privilege={privilege} reach="whole" />
          {t(`core.privilege.${privilege}.name`)}
        </li>
      ))}
      <li>
        <Mark privilege="READ_DATA" reach="part" />
        {t("access.map.partly")}
      </li>
    </ul>
  );
}
