"use client";

import clsx from "clsx";
import { Check, CornerLeftUp, Flag, Lock, Minus, Pencil, Plus, Tag } from "lucide-react";
import { useTranslations } from "next-intl";
import type { KeyboardEvent } from "react";
import { useSay } from "@/components/data/use-say";
import { Tick } from "@/components/ui/checkbox";
import type { Cell, Source } from "@/lib/core/plan/cell";
import { nodesOf, stemOf } from "@/lib/core/model/path";
import { isGlobalPrivilege, isSeriesPrivilege } from "@/lib/core/model/privilege";
import { isScope, namedIn, showPath } from "@/lib/core/model/scope";
import type { Target } from "@/lib/core/plan/targets";
import { useEditing } from "./editing";

export const SOURCE_ICONS = { role: Tag, ancestor: CornerLeftUp, included: Pencil };

/** "Write data on root.ln.**" as plain text, for names and tooltips. */
export function useTargetName(): (target: Target) => string {
  const t = useTranslations();
  return ({ privilege, path }) => {
    const name = t(`core.privilege.${privilege}.name`);
    return isGlobalPrivilege(privilege) ? name : t("editor.cell.name", { privilege: name, path: showPath(path) });
  };
}

/** A dashed box, with the sign of where the access comes from. */
export function HeldAnyway({ whence }: Pick<Source, "whence">) {
  const Icon = SOURCE_ICONS[whence];
  return (
    <span
      aria-hidden
      className="grid size-4 shrink-0 place-items-center rounded border border-dashed border-accent/70 bg-accent-soft text-accent"
    >
      <Icon strokeWidth={2.5} className="size-2.5" />
    </span>
  );
}

function Mark({ cell: { level, anyway, lock }, isReadOnly }: { cell: Cell; isReadOnly: boolean }) {
  if (level !== "none")
    return lock ? <Check aria-hidden strokeWidth={3} className="size-4 text-accent" /> : <Tick on />;
  if (anyway[0]) return <HeldAnyway whence={anyway[0].whence} />;
  if (!lock) return <Tick on={false} />;
  if (isReadOnly) return <span aria-hidden className="mx-1.5 shrink-0 size-1 rounded-full bg-edge" />;
  return <Lock aria-hidden className="mx-0.5 size-3 text-control" />;
}

function Whence({ whence, grant }: Source) {
  const t = useTranslations();
  const included = isSeriesPrivilege(grant.privilege)
    ? t("editor.cell.write")
    : t(`core.privilege.${grant.privilege}.name`);
  const ancestor = isScope(grant.path) ? (namedIn(grant.path).database ?? "ANY") : nodesOf(stemOf(grant.path)).at(-1);
  const words = { role: grant.holder.name, ancestor, included };
  return (
    <span aria-hidden className="truncate text-[0.6875rem] text-muted @max-xl/tree:hidden">
      {words[whence]}
    </span>
  );
}

interface CellBoxProps {
  readonly cell: Cell;
  /** In the tree, where the arrow keys move the focus. */
  readonly tabIndex?: number;
  /** Outside the tree, where no header names the box. */
  readonly label?: string;
}

/** One privilege on one path. Pressing it stages a change, or explains why it cannot simply be changed. */
export function CellBox({ cell, tabIndex, label }: CellBoxProps) {
  const [t, say, nameOf] = [useTranslations("editor.cell"), useSay(), useTargetName()];
  const { isReadOnly, wish, explain } = useEditing();
  const { level, was, anyway, lock } = cell;
  const isStaged = level !== was;
  const source = level === "none" ? anyway[0] : undefined;
  const Sign = level === "none" || was === "option" ? Minus : Plus;

  function press(): void {
    if (lock) return source || !isReadOnly ? explain(cell) : undefined;
    if (level !== "none") return wish([{ ...cell, level: "none" }]);
    // What was just unticked comes back as it was, with its option, even where the access remained.
    if (isStaged) return wish([{ ...cell, level: was }]);
    return source ? explain(cell) : wish([{ ...cell, level: "granted" }]);
  }
  const toggleOption = (): void =>
    lock ? press() : wish([{ ...cell, level: level === "option" ? "granted" : "option" }]);
  function onKeyDown(event: KeyboardEvent): void {
    if (event.key.toLowerCase() === "g" && !event.ctrlKey && !event.metaKey && !event.altKey) toggleOption();
  }
  const description = [
    level !== "none" && t(level),
    ...anyway
      .slice(0, 3)
      .map(({ whence, grant }) => t("through", { whence, grant: nameOf(grant), role: grant.holder.name })),
    isStaged && t("staged"),
    lock && !isReadOnly && say(lock),
  ];
  return (
    <>
      <button
        type="button"
        role="checkbox"
        aria-checked={source ? "mixed" : level !== "none"}
        aria-readonly={isReadOnly || undefined}
        aria-disabled={(lock && !isReadOnly) || undefined}
        aria-label={nameOf(cell)}
        title={description.filter(Boolean).join("\n") || undefined}
        tabIndex={tabIndex}
        onClick={press}
        onKeyDown={onKeyDown}
        className={clsx(
          "relative flex h-7 min-w-0 items-center gap-1 rounded-md pl-1.5 -outline-offset-1!",
          (!lock || source) && "cursor-pointer hover:bg-hover",
          source ? "pr-0.5 @max-xl/tree:pr-1.5" : "shrink-0 pr-1.5",
        )}
      >
        <Mark cell={cell} isReadOnly={isReadOnly} />
        {label && <span className="shrink-0 px-1 font-medium">{label}</span>}
        {source && <Whence {...source} />}
        {isStaged && (
          <Sign
            aria-hidden
            strokeWidth={4}
            className="absolute top-0 left-0 size-3 rounded-full bg-warning p-0.5 text-surface"
          />
        )}
      </button>
      {level === "option" && lock && <Flag aria-hidden className="size-3.5 shrink-0 fill-current text-accent" />}
      {level !== "none" && !lock && (
        <button
          type="button"
          aria-pressed={level === "option"}
          aria-label={t("optionFor", { grant: nameOf(cell) })}
          title={t("optionHint")}
          tabIndex={tabIndex === undefined ? undefined : -1}
          onClick={toggleOption}
          className="grid size-6 shrink-0 cursor-pointer place-items-center rounded-md hover:bg-hover @max-xl/tree:w-4"
        >
          <Flag
            aria-hidden
            className={clsx("size-3.5", level === "option" ? "fill-current text-accent" : "text-control")}
          />
        </button>
      )}
    </>
  );
}
