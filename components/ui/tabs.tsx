"use client";

import { useEffect, useRef, type ReactNode } from "react";
import * as Aria from "react-aria-components";
import { useUrlState } from "@/components/data/use-url-state";

export interface Tab {
  readonly id: string;
  readonly label: string;
  readonly count?: number | null | undefined;
  readonly content: ReactNode;
  /** Stays mounted while another tab is open, so that what is staged in it is kept. */
  readonly keep?: boolean;
}

/** The address holds the open tab, as `?tab=`. Tabs that are `false` are left out. */
export function Tabs({ label, tabs }: { label: string; tabs: readonly (Tab | false)[] }) {
  const [query, setQuery] = useUrlState();
  const shown = tabs.filter((tab) => tab !== false);
  const open = shown.find(({ id }) => id === query.get("tab")) ?? shown[0];
  const list = useRef<HTMLDivElement>(null);
  // On a phone, a link may open a tab that lies beyond the edge.
  useEffect(() => {
    const tab = list.current?.querySelector<HTMLElement>("[data-selected]");
    if (tab && list.current)
      list.current.scrollLeft = tab.offsetLeft - (list.current.clientWidth - tab.offsetWidth) / 2;
  }, [open?.id]);
  return (
    <Aria.Tabs
      className="outline-none!"
      selectedKey={open?.id}
      onSelectionChange={(id) => id !== open?.id && setQuery({ tab: id, page: undefined })}
    >
      <Aria.TabList
        ref={list}
        aria-label={label}
        className="relative mb-5 flex gap-5 overflow-x-auto shadow-[inset_0_-1px_var(--color-line)] print:hidden"
      >
        {shown.map(({ id, label, count }) => (
          <Aria.Tab
            key={id}
            id={id}
            className="flex h-9 cursor-pointer items-center gap-1.5 border-b-2 border-transparent text-sm font-medium whitespace-nowrap text-muted -outline-offset-2! hover:text-ink data-selected:border-accent data-selected:text-ink"
          >
            {label}
            {typeof count === "number" && (
              <span className="rounded-full bg-subtle px-1.5 text-xs tabular-nums">{count.toLocaleString("en")}</span>
            )}
          </Aria.Tab>
        ))}
      </Aria.TabList>
      {shown.map(({ id, content, keep }) => (
        <Aria.TabPanel key={id} id={id} shouldForceMount={keep} className="data-inert:hidden">
          {content}
        </Aria.TabPanel>
      ))}
    </Aria.Tabs>
  );
}
