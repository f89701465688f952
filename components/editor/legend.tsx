"use client";

import { Check, Flag, Lock } from "lucide-react";
import { useTranslations } from "next-intl";
import { Tick } from "@/components/ui/checkbox";
import type { Path } from "@/lib/core/model/path";
import { isScope } from "@/lib/core/model/scope";
import { HeldAnyway } from "./cell-box";
import { useEditing } from "./editing";

/** What the marks in the tree mean, and its keys. */
export function Legend({ top }: { top: Path }) {
  const [t, { isReadOnly, viewer }] = [useTranslations("editor.legend"), useEditing()];
  return (
    <div className="flex flex-wrap items-center gap-x-4 gap-y-1 text-xs text-muted *:flex *:items-center *:gap-1.5">
      <span>
        {isReadOnly ? <Check aria-hidden strokeWidth={3} className="size-4 text-accent" /> : <Tick on />}
        {t("granted")}
      </span>
      <span>
        <Flag aria-hidden className="size-3.5 fill-current text-accent" />
        {t("option")}
      </span>
      {(["ancestor", "role", "included"] as const).map((whence) => (
        <span key={whence}>
          <HeldAnyway whence={whence} />
          {t(whence === "included" && isScope(top) ? "system" : whence)}
        </span>
      ))}
      {!isReadOnly && !viewer.user.admin && (
        <span>
          <Lock aria-hidden className="size-3 text-control" />
          {t("locked")}
        </span>
      )}
      {!isReadOnly && (
        <span className="w-full max-md:hidden! pointer-coarse:hidden!">
          {t.rich("keys", { kbd: (key) => <kbd className="rounded border px-1 font-sans not-first:ml-2">{key}</kbd> })}
        </span>
      )}
    </div>
  );
}
