"use client";

import { Download } from "lucide-react";
import { useTranslations } from "next-intl";
import { useViewer } from "@/components/shell/viewer";
import { LinkButton } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";

const FILES = [
  ["yaml", "export?format=yaml"],
  ["json", "export?format=json"],
  ["grants", "export?format=csv"],
  ["memberships", "export?format=csv&table=memberships"],
  ["profiles", "export?format=csv&table=profiles"],
  ["sql", "export?format=sql"],
  ["schema", "access.schema.json"],
] as const;

export function ExportPanel() {
  const [t, { may }] = [useTranslations("files.export"), useViewer()];
  return (
    <div className="flex flex-col gap-3">
      <p className="text-sm text-muted">{t("about")}</p>
      {may.listUsers !== may.listRoles && <Notice>{t(may.listUsers ? "onlyUsers" : "onlyRoles")}</Notice>}
      <ul className="divide-y rounded-lg border">
        {FILES.filter(([id]) => (id !== "memberships" && id !== "profiles") || may.listUsers).map(([id, route]) => (
          <li key={id} className="flex items-center justify-between gap-4 px-3 py-2.5 text-sm">
            <div>
              <p className="font-medium">{t(`${id}.name`)}</p>
              <p className="text-muted">{t(`${id}.about`)}</p>
            </div>
            <LinkButton
              download
              small
              icon={Download}
              href={`/api/v1/${route}`}
              aria-label={`${t("download")}: ${t(`${id}.name`)}`}
            >
              {t("download")}
            </LinkButton>
          </li>
        ))}
      </ul>
    </div>
  );
}
