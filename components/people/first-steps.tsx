"use client";

import clsx from "clsx";
import { Check } from "lucide-react";
import { useTranslations } from "next-intl";
import { useView } from "@/components/data/use-view";
import { TextLink } from "@/components/ui/text-link";

const STEPS = [
  { id: "password", href: "/account/password" },
  { id: "role", href: "/roles" },
  { id: "user", href: undefined },
  { id: "grant", href: undefined },
] as const;

/** What the administrator of a new installation should do, until the first grant is made. */
export function FirstSteps() {
  const t = useTranslations("people.firstSteps");
  const done = useView("firstSteps", {}).data;
  if (!done || done.grant) return null;
  return (
    <section className="mb-6 rounded-lg border p-4">
      <h2 className="mb-3 font-semibold">{t("title")}</h2>
      <ol className="grid gap-4 text-sm sm:grid-cols-2 xl:grid-cols-4">
        {STEPS.map(({ id, href }, i) => (
          <li key={id} className="flex gap-2.5">
            <span
              className={clsx(
                "grid size-5 shrink-0 place-items-center rounded-full text-xs font-medium",
                done[id] ? "bg-accent text-on-accent" : "bg-hover",
              )}
            >
              {done[id] ? <Check role="img" aria-label={t("done")} className="size-3" strokeWidth={3} /> : i + 1}
            </span>
            <div>
              {href && !done[id] ? (
                <TextLink href={href}>{t(`${id}.title`)}</TextLink>
              ) : (
                <p className="font-medium">{t(`${id}.title`)}</p>
              )}
              <p className="text-muted">{t(`${id}.hint`)}</p>
            </div>
          </li>
        ))}
      </ol>
    </section>
  );
}
