"use client";

import clsx from "clsx";
import { ChevronLeft, ChevronRight, Grid3x3 } from "lucide-react";
import { useTranslations } from "next-intl";
import Link from "next/link";
import { HolderLink } from "@/components/changes/holder-link";
import { AddressSearch } from "@/components/data/address-search";
import { holderHref, withQuery } from "@/components/data/hrefs";
import { whoCanHref } from "./who-can-href";
import { listQuery, pageIn } from "@/components/data/list-query";
import { useUrlState } from "@/components/data/use-url-state";
import { useView } from "@/components/data/use-view";
import { useViewer } from "@/components/shell/viewer";
import { Button } from "@/components/ui/button";
import { Badge } from "@/components/ui/notice";
import { Empty, Loaded } from "@/components/ui/states";
import { Pagination } from "@/components/ui/table";
import { lineageOf, nodesOf, ROOT, subtreeOf, unquoteNode, type Path } from "@/lib/core/model/path";
import type { ViewOutput } from "@/lib/services/views";
import { isScope, TABLES, topOf } from "@/lib/core/model/scope";
import { TreeSwitch } from "@/components/editor/tree-switch";
import { TextLink } from "@/components/ui/text-link";
import { Choice } from "./choice";
import { CellMarks, isBlank, MapLegend } from "./map-cell";

type Picture = ViewOutput<"accessMap">;

const mapHref = (node: Path, kind: Picture["kind"]): string => withQuery("/access", { tab: "map", of: kind, node });

function nameOf(node: Path): string {
  const name = nodesOf(node).at(-1) ?? "";
  return node === TABLES ? "ANY" : isScope(node) ? unquoteNode(name) : name;
}

function Trail({ node, kind }: Pick<Picture, "node" | "kind">) {
  const t = useTranslations("access.map");
  return (
    <nav aria-label={t("trail")} className="flex min-h-7 flex-wrap items-center font-mono text-sm">
      {lineageOf(node).map((step) => (
        <span key={step}>
          {step !== topOf(step) && (isScope(step) ? "›" : ".")}
          {step === node ? (
            <b aria-current="location" className="px-1 font-semibold">
              {nameOf(step)}
            </b>
          ) : (
            <Link href={mapHref(step, kind)} prefetch={false} className="px-1 py-1 text-muted underline hover:text-ink">
              {nameOf(step)}
            </Link>
          )}
        </span>
      ))}
    </nav>
  );
}

function Grid({ picture: { kind, branches, rows } }: { picture: Picture }) {
  const [t, { may }] = [useTranslations(), useViewer()];
  const label = t("access.tab.map");
  return (
    <div role="group" aria-label={label} tabIndex={0} className="relative overflow-x-auto rounded-lg border">
      <table aria-label={label} className="w-full text-left text-sm">
        <thead className="bg-canvas">
          <tr className="h-9 text-xs">
            <th scope="col" className="left-0 sm:sticky bg-canvas px-3 font-medium text-muted sm:w-56">
              {t(`common.${kind}`)}
            </th>
            {branches.map(({ name, path, isLeaf }) => (
              <th key={name} scope="col" className="border-l px-2 font-mono font-medium">
                {isLeaf ? (
                  nameOf(path)
                ) : (
                  <Link
                    href={mapHref(path, kind)}
                    prefetch={false}
                    className="flex min-h-6 items-center gap-0.5 hover:underline"
                  >
                    {nameOf(path)}
                    <ChevronRight aria-hidden className="size-3 shrink-0 text-muted" />
                  </Link>
                )}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map(({ name, profile, globals, cells }) => (
            <tr key={name} className="h-10 border-t">
              <th scope="row" className="left-0 sm:sticky bg-surface px-3">
                <span className="flex items-center gap-x-2 max-sm:flex-wrap max-sm:py-1" title={globals.join(", ")}>
                  <HolderLink kind={kind} name={name} profile={profile} />
                  {globals.length > 0 && (
                    <Badge tone="warning">{t("access.map.globals", { count: globals.length })}</Badge>
                  )}
                </span>
              </th>
              {cells.map((cell, i) => (
                <td key={i} className={clsx("border-l px-2", !isBlank(cell) && "bg-accent-soft/50")}>
                  {isBlank(cell) ? (
                    <span className="sr-only">{t("access.reading.none")}</span>
                  ) : (
                    <Link
                      href={holderHref({ kind, name }, { path: branches[i]?.path })}
                      prefetch={false}
                      className="block w-fit py-1"
                    >
                      <CellMarks cell={cell} />
                    </Link>
                  )}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
        {may.listUsers && kind === "role" && (
          <tfoot className="bg-canvas text-xs">
            <tr className="h-9 border-t">
              <th scope="row" className="left-0 sm:sticky bg-canvas px-3 font-medium text-muted">
                {t("shell.nav.users")}
              </th>
              {branches.map(({ path, isLeaf }) => (
                <td key={path} className="border-l px-2 whitespace-nowrap">
                  <TextLink href={whoCanHref(isLeaf ? path : subtreeOf(path))}>{t("access.tab.who")}</TextLink>
                </td>
              ))}
            </tr>
          </tfoot>
        )}
      </table>
    </div>
  );
}

function Across({ across: { page, pages, total } }: Pick<Picture, "across">) {
  const [t, [, setQuery]] = [useTranslations("access.map"), useUrlState()];
  if (pages === 1) return null;
  return (
    <div className="ml-auto flex items-center gap-2 text-xs text-muted">
      {t("across", { page, pages, total })}
      <Button
        small
        icon={ChevronLeft}
        aria-label={t("left")}
        isDisabled={page === 1}
        onPress={() => setQuery({ across: page - 1 })}
      />
      <Button
        small
        icon={ChevronRight}
        aria-label={t("right")}
        isDisabled={page === pages}
        onPress={() => setQuery({ across: page + 1 })}
      />
    </div>
  );
}

/** Roles or users against the branches below one node. A branch's heading leads a level down. */
export function AccessMap() {
  const [t, [query, setQuery], { may }] = [useTranslations(), useUrlState(), useViewer()];
  const of = query.get("of") === "user" ? "user" : "role";
  const { search, page } = listQuery(query);
  const across = pageIn(query, "across");
  const node = (query.get("node") ?? ROOT) as Path;
  const answer = useView("accessMap", { of, node, search, page, across }, { keepPrevious: true });
  return (
    <div className="flex flex-col gap-3">
      <div className="flex flex-wrap gap-x-6 gap-y-3 empty:hidden">
        {may.listUsers && (
          <div role="group" aria-label={t("access.map.rows")} className="flex gap-1.5">
            {(["role", "user"] as const).map((kind) => (
              <Choice
                key={kind}
                label={t(`shell.nav.${kind}s`)}
                isChosen={kind === of}
                onPress={() => setQuery({ of: kind, page: undefined, across: undefined })}
              />
            ))}
          </div>
        )}
        <TreeSwitch top={topOf(node)} onChange={(top) => setQuery({ node: top, page: undefined, across: undefined })} />
      </div>
      <div className="flex flex-wrap items-center justify-between gap-3">
        <AddressSearch label={t("access.map.search", { of })} className="w-full sm:w-64" />
        <MapLegend node={node} />
      </div>
      <Loaded view={answer} rows={6}>
        {(picture) => (
          <>
            <div className="flex flex-wrap gap-2">
              <Trail node={picture.node} kind={picture.kind} />
              <Across across={picture.across} />
            </div>
            {picture.total === 0 || picture.branches.length === 0 ? (
              <Empty
                icon={Grid3x3}
                title={
                  picture.total > 0
                    ? t("access.map.noBranches")
                    : search
                      ? t("common.noMatch", { search })
                      : t("access.map.nobody", { of })
                }
              />
            ) : (
              <>
                <Grid picture={picture} />
                <Pagination {...picture} onChange={(to) => setQuery({ page: to })} />
              </>
            )}
            <p className="text-xs text-muted">{t("access.map.hint", { of })}</p>
          </>
        )}
      </Loaded>
    </div>
  );
}
