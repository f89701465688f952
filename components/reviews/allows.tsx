"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { RICH } from "@/components/changes/change-text";
import { Code } from "@/components/ui/code";
import { More } from "@/components/ui/more";
import { Badge } from "@/components/ui/notice";
import type { Grant } from "@/lib/core/model/change";
import { EVERYTHING, isSubtree, nodesOf, stemOf, unquoteNode, type Path } from "@/lib/core/model/path";
import { escalates, isGlobalPrivilege, runsCode } from "@/lib/core/model/privilege";
import { isScope, namedIn } from "@/lib/core/model/scope";

type Allowed = Pick<Grant, "privilege" | "path" | "grantOption">;

const code = (nodes: ReactNode) => <Code className="inline-block max-w-full">{nodes}</Code>;

/** A path for someone who has never seen one: "everything under ln › wf01". */
function Place({ path }: { path: Path }) {
  const t = useTranslations("reviews.place");
  if (isScope(path)) {
    const { database, table } = namedIn(path);
    const key = database === undefined ? "anyTable" : table === undefined ? "database" : "table";
    return t.rich(key, { ...RICH, code, database: database ?? "", table: table ?? "" });
  }
  const nodes = nodesOf(stemOf(path)).slice(1).map(unquoteNode).join(" › ") || "root";
  return t.rich(path === EVERYTHING ? "everything" : isSubtree(path) ? "under" : "only", { ...RICH, code, nodes });
}

/** "Read values of everything under ln › wf01". `short` is for a table's cell. */
export function AllowedText({ privilege, path, short }: Allowed & { short?: boolean }) {
  const t = useTranslations();
  if (isGlobalPrivilege(privilege)) return t(`core.privilege.${privilege}.${short ? "name" : "allows"}`);
  return t.rich(`reviews.${short ? "short" : "allows"}.${privilege}`, { place: () => <Place path={path} /> });
}

/** What a role allows, in plain words. */
export function Allows({ first, total }: { first: readonly Allowed[]; total: number }) {
  const t = useTranslations();
  return (
    <ul
      aria-label={t("reviews.allowsTitle")}
      tabIndex={0}
      className="flex max-h-56 flex-col gap-1.5 overflow-y-auto rounded-lg border px-3 py-2.5 text-sm print:max-h-none"
    >
      {first.map((grant) => (
        <li key={`${grant.privilege} ${grant.path}`} className="flex flex-wrap items-center gap-x-2 wrap-anywhere">
          <span>
            <AllowedText {...grant} />
          </span>
          {grant.grantOption && <Badge tone="warning">{t("reviews.mayPassOn")}</Badge>}
          {(runsCode(grant.privilege) || escalates(grant.privilege)) && (
            <Badge tone="danger">{t(runsCode(grant.privilege) ? "reviews.runsCode" : "reviews.escalates")}</Badge>
          )}
        </li>
      ))}
      <More count={total - first.length} />
      {total === 0 && <li className="text-muted">{t("reviews.allowsNothing")}</li>}
    </ul>
  );
}
