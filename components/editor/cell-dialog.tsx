"use client";

import { useTranslations } from "next-intl";
import { GrantText, RICH } from "@/components/changes/change-text";
import { holderHref } from "@/components/data/hrefs";
import { useSay } from "@/components/data/use-say";
import { useView } from "@/components/data/use-view";
import { Button, LinkButton } from "@/components/ui/button";
import { CodeBlock } from "@/components/ui/code";
import { Dialog } from "@/components/ui/dialog";
import { Notice, RefusalNotice } from "@/components/ui/notice";
import { Skeleton } from "@/components/ui/states";
import type { Source } from "@/lib/core/plan/cell";
import type { Grant } from "@/lib/core/model/change";
import type { Path } from "@/lib/core/model/path";
import { narrowing, type Wish } from "@/lib/core/plan/staging";
import { isGlobalPrivilege } from "@/lib/core/model/privilege";
import { showPath } from "@/lib/core/model/scope";
import type { Target } from "@/lib/core/plan/targets";
import { SOURCE_ICONS, useTargetName } from "./cell-box";
import { useEditing } from "./editing";

type Stage = (wishes: readonly Wish[]) => void;

/** A grant cannot have a hole, so this offers grants on all the branches around one. */
function Narrowing({ wide, hole, onStage }: { wide: Grant; hole: Path; onStage: Stage }) {
  const [t, { draft }] = [useTranslations("editor.hole"), useEditing()];
  const { data, refusal } = useView("branchesAround", { wide: wide.path, hole });
  const values = { ...RICH, wide: showPath(wide.path), hole: showPath(hole) };
  const paths = data?.paths;
  return (
    <>
      <p>{t.rich("cannot", values)}</p>
      <RefusalNotice refusal={refusal} />
      {!data && !refusal && <Skeleton rows={2} />}
      {data && !paths && <Notice tone="warning">{t("tooMany", { count: data.count, limit: data.limit })}</Notice>}
      {paths && (
        <>
          <p>{t("offer", { count: paths.length, option: String(wide.grantOption) })}</p>
          {paths.length > 0 && <CodeBlock label={t("branches")} lines={paths.map((path) => showPath(path))} />}
          <Notice tone="warning">
            {t.rich("later", values)} {wide.privilege === "WRITE_SCHEMA" && t("ttl")}
          </Notice>
          <Button variant="primary" className="self-start" onPress={() => onStage(narrowing(draft, wide, paths))}>
            {t("replace", { count: paths.length })}
          </Button>
        </>
      )}
    </>
  );
}

/** One grant that gives the access, and how to take the access away there. */
function SourceItem({ source: { whence, grant }, path, onStage }: { source: Source; path: Path; onStage: Stage }) {
  const [t, say] = [useTranslations("editor.why"), useSay()];
  const { cellAt, rolesToOpen, isReadOnly } = useEditing();
  const Icon = SOURCE_ICONS[whence];
  const role = grant.holder.name;
  const { lock } = cellAt(grant);
  const isWider = grant.path !== path && !isGlobalPrivilege(grant.privilege);
  const mayChange = whence !== "role" && !lock;
  return (
    <li className="flex gap-2.5 py-3 text-sm first:pt-0 last:pb-0">
      <Icon aria-hidden className="mt-0.5 size-4 shrink-0 text-muted" />
      <div className="flex min-w-0 flex-1 flex-col gap-2 wrap-anywhere">
        <p>{t.rich(whence, { ...RICH, role, grant: () => <GrantText grant={grant} /> })}</p>
        {whence === "role" && rolesToOpen.includes(role) && (
          <LinkButton
            small
            className="self-start"
            href={holderHref(grant.holder, {
              tab: "privileges",
              path: isGlobalPrivilege(grant.privilege) ? undefined : grant.path,
            })}
          >
            {t("openRole", { role })}
          </LinkButton>
        )}
        {whence !== "role" && lock && !isReadOnly && <p className="text-muted">{say(lock)}</p>}
        {mayChange && isWider && <Narrowing wide={grant} hole={path} onStage={onStage} />}
        {mayChange && !isWider && (
          <Button small className="self-start" onPress={() => onStage([{ ...grant, level: "none" }])}>
            {t("untick")}
          </Button>
        )}
      </div>
    </li>
  );
}

/** Why a cell is held without a tick of its own, or may not be changed, and what can be done about it. */
export function CellDialog({ target }: { target: Target }) {
  const [t, say, nameOf] = [useTranslations("editor.why"), useSay(), useTargetName()];
  const { cellAt, wish, explain, isReadOnly } = useEditing();
  const { anyway, lock, level } = cellAt(target);
  const close = (): void => explain(undefined);
  const stage: Stage = (wishes) => {
    wish(wishes);
    if (anyway.length <= 1) close();
  };
  const grantHere = (): void => {
    wish([{ ...target, level: "granted" }]);
    close();
  };
  return (
    <Dialog wide={anyway.length > 0} title={nameOf(target)} onClose={close}>
      {anyway.length > 0 && (
        <ul className="divide-y">
          {anyway.map((source) => (
            <SourceItem key={JSON.stringify(source)} source={source} path={target.path} onStage={stage} />
          ))}
        </ul>
      )}
      {lock && !isReadOnly && <Notice>{say(lock)}</Notice>}
      {!lock && level === "none" && (
        <Notice
          action={
            <Button small onPress={grantHere}>
              {t("grantHere")}
            </Button>
          }
        >
          {t("grantHereHint")}
        </Notice>
      )}
    </Dialog>
  );
}
