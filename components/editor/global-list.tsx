"use client";

import { TriangleAlert } from "lucide-react";
import { useTranslations } from "next-intl";
import { Badge } from "@/components/ui/notice";
import type { Cell } from "@/lib/core/plan/cell";
import { EVERYTHING } from "@/lib/core/model/path";
import { currentName, escalates, isGlobalPrivilege, runsCode } from "@/lib/core/model/privilege";
import { CellBox } from "./cell-box";
import { useEditing } from "./editing";

function Items({ cells }: { cells: readonly Cell[] }) {
  const [t, { viewer }] = [useTranslations(), useEditing()];
  return (
    <ul className="grid gap-x-6 gap-y-1.5 sm:max-xl:grid-cols-2">
      {cells.map((cell) => {
        const { privilege } = cell;
        const successor = currentName(viewer.state.vocabulary, privilege);
        const danger = runsCode(privilege) ? "runsCode" : escalates(privilege) && "escalates";
        return (
          <li key={privilege} className="text-sm">
            <div className="-ml-1.5 flex items-center">
              <CellBox cell={cell} label={t(`core.privilege.${privilege}.name`)} />
            </div>
            <p className="ml-6 text-xs text-muted">{t(`core.privilege.${privilege}.allows`)}</p>
            {danger && (
              <p className="ml-6 flex items-center gap-1 text-xs text-warning">
                <TriangleAlert aria-hidden className="size-3 shrink-0" />
                {t(`editor.globals.${danger}`)}
              </p>
            )}
            {successor !== privilege && (
              <Badge className="ml-6">
                {t("editor.globals.replaced", { by: t(`core.privilege.${successor}.name`) })}
              </Badge>
            )}
          </li>
        );
      })}
    </ul>
  );
}

/** The global privileges of this server's generation, and any older ones that are still held. */
export function GlobalList() {
  const [t, { cellAt, grants, viewer, isReadOnly }] = [useTranslations("editor.globals"), useEditing()];
  const listed = new Set([...viewer.state.vocabulary.globals, ...grants.map(({ privilege }) => privilege)]);
  const cells = [...listed].filter(isGlobalPrivilege).map((privilege) => cellAt({ privilege, path: EVERYTHING }));
  const matters = ({ level, anyway, lock }: Cell): boolean => !lock || level !== "none" || anyway.length > 0;
  const [shown, rest] = [cells.filter(matters), cells.filter((cell) => !matters(cell))];
  return (
    <section className="flex min-w-0 flex-col gap-2">
      <h2 className="flex h-8 items-center border-b font-semibold">{t("title")}</h2>
      {shown.length > 0 ? (
        <Items cells={shown} />
      ) : (
        <p className="text-sm text-muted">{t("none", { readOnly: String(isReadOnly) })}</p>
      )}
      {rest.length > 0 && !isReadOnly && (
        <details>
          <summary className="mb-2 cursor-pointer text-sm text-muted">{t("locked", { count: rest.length })}</summary>
          <Items cells={rest} />
        </details>
      )}
    </section>
  );
}
