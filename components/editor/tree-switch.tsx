"use client";

import { useTranslations } from "next-intl";
import { useHasTables } from "@/components/shell/use-has-tables";
import { Choice } from "@/components/access/choice";
import { ROOT, type Path } from "@/lib/core/model/path";
import { TABLES } from "@/lib/core/model/scope";

interface TreeSwitchProps {
  readonly top: Path;
  readonly onChange: (top: Path) => void;
  readonly countIn?: (top: Path) => number;
}

/** Chooses between the tree of series and that of tables. Shows nothing where there is only the first. */
export function TreeSwitch({ top, onChange, countIn }: TreeSwitchProps) {
  const t = useTranslations("editor.model");
  if (!useHasTables()) return null;
  return (
    <div role="group" aria-label={t("label")} className="flex gap-1.5">
      {[ROOT, TABLES].map((each) => (
        <Choice
          key={each}
          label={t(each === ROOT ? "series" : "tables")}
          count={countIn?.(each)}
          isChosen={each === top}
          onPress={() => onChange(each)}
        />
      ))}
    </div>
  );
}
