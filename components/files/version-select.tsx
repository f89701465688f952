"use client";

import clsx from "clsx";
import { useTranslations } from "next-intl";
import { useId } from "react";
import { labelClass } from "@/components/ui/plain";
import { OLD_VERSIONS, type OldVersion } from "@/lib/core/plan/upgrade";

const KEYS = { "0.13": "prefix", "1.x": "pattern" } as const;

/** Nothing is chosen for the person: a file does not show which it is, and a wrong guess changes who may read what. */
export function VersionSelect({
  value,
  onChange,
}: {
  value: OldVersion | undefined;
  onChange: (from: OldVersion) => void;
}) {
  const [t, name] = [useTranslations("files.upgrade"), useId()];
  return (
    <fieldset className="min-w-0">
      <legend className={labelClass}>{t("version")}</legend>
      <div className="mt-1.5 grid gap-2 sm:grid-cols-2">
        {OLD_VERSIONS.map((version) => (
          <label
            key={version}
            className={clsx(
              "flex cursor-pointer gap-2.5 rounded-lg border p-3 text-sm",
              version === value ? "border-accent" : "border-edge hover:bg-subtle",
            )}
          >
            <input
              type="radio"
              name={name}
              checked={version === value}
              onChange={() => onChange(version)}
              className="mt-0.5 size-4 shrink-0 accent-accent"
            />
            <span>
              <span className="block font-medium">{t(`${KEYS[version]}.name`)}</span>
              <span className="text-muted">{t(`${KEYS[version]}.about`)}</span>
            </span>
          </label>
        ))}
      </div>
    </fieldset>
  );
}
