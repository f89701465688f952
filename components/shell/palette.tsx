"use client";

import { ListTree, Tag, User, type LucideIcon } from "lucide-react";
import { useTranslations } from "next-intl";
import { useState } from "react";
import { Autocomplete, Dialog, Header, Menu, MenuSection } from "react-aria-components";
import { holderHref } from "@/components/data/hrefs";
import { whoCanHref } from "@/components/access/who-can-href";
import { useView } from "@/components/data/use-view";
import { Overlay } from "@/components/ui/dialog";
import { MenuItem } from "@/components/ui/menu";
import { SearchField } from "@/components/ui/search-field";
import { subtreeOf, type Path } from "@/lib/core/model/path";
import { fitsSearch } from "@/lib/core/model/search";
import { withFullName } from "@/lib/core/rules/profile";
import { destinationsFor } from "./destinations";
import { useViewer } from "./viewer";

const PER_GROUP = 6;

interface Found {
  readonly href: string;
  readonly label: string;
  readonly icon: LucideIcon;
  /** What else it may have been found by. */
  readonly also?: readonly (string | undefined)[];
}

export function Palette({ onClose }: { onClose: () => void }) {
  const [t, viewer] = [useTranslations("shell"), useViewer()];
  const [text, setText] = useState("");
  const search = text.trim();
  const options = { enabled: search !== "", keepPrevious: true };
  const users = useView("names", { kind: "user", search }, options).data?.found ?? [];
  const roles = useView("names", { kind: "role", search }, options).data?.found ?? [];
  const { paths = [], series = [] } = useView("searchPaths", { search }, options).data ?? {};
  const pages = destinationsFor(viewer).map(({ id, icon }) => ({ href: `/${id}`, label: t(`nav.${id}`), icon }));

  const pathHref = (path: Path): string =>
    viewer.may.listUsers
      ? whoCanHref(series.includes(path) ? path : subtreeOf(path))
      : holderHref({ kind: "user", name: viewer.name }, { path });

  // Answers to an earlier text are still shown while the next is on its way, but only where they fit this one.
  const fitting = (found: Found[]): Found[] =>
    search === ""
      ? []
      : found.filter(({ label, also = [] }) => [label, ...also].some(fitsSearch(search))).slice(0, PER_GROUP);
  const groups: [string, Found[]][] = [
    [t("pages"), search === "" ? pages : fitting(pages)],
    [
      t("nav.users"),
      fitting(
        users.map(({ name, fullName, email, about }) => ({
          href: holderHref({ kind: "user", name }),
          label: withFullName(name, fullName),
          icon: User,
          also: [email, about],
        })),
      ),
    ],
    [
      t("nav.roles"),
      fitting(
        roles.map(({ name, about }) => ({
          href: holderHref({ kind: "role", name }),
          label: name,
          icon: Tag,
          also: [about],
        })),
      ),
    ],
    [t("paths"), fitting(paths.map((path) => ({ href: pathHref(path), label: path, icon: ListTree })))],
  ];
  return (
    <Overlay isDismissable onClose={onClose}>
      <Dialog aria-label={t("search")} className="p-2 outline-none!">
        <Autocomplete inputValue={text} onInputChange={setText}>
          <SearchField label={t("searchHint")} autoFocus />
          <Menu
            aria-label={t("search")}
            onAction={onClose}
            className="mt-1 outline-none!"
            renderEmptyState={() => <p className="p-4 text-center text-sm text-muted">{t("nothingFound")}</p>}
          >
            {groups
              .filter(([, found]) => found.length > 0)
              .map(([title, found]) => (
                <MenuSection key={title}>
                  <Header className="px-2 pt-2 pb-1 text-xs font-medium text-muted">{title}</Header>
                  {found.map(({ href, label, icon }) => (
                    <MenuItem key={href} id={href} href={href} icon={icon}>
                      {label}
                    </MenuItem>
                  ))}
                </MenuSection>
              ))}
          </Menu>
        </Autocomplete>
      </Dialog>
    </Overlay>
  );
}
