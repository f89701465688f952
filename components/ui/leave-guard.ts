"use client";

import { useSearchParams } from "next/navigation";
import { useEffect, useLayoutEffect } from "react";

interface Guard {
  readonly question: string;
  readonly onPopState: (event: PopStateEvent) => void;
  readonly lift: () => void;
}

const guards = new Set<Guard>();

/** For leaving by a button rather than a link: asks what is to be asked, and says whether to go. */
export function confirmLeaving(): boolean {
  if (![...guards].every(({ question }) => confirm(question))) return false;
  guards.forEach(({ lift }) => lift());
  return true;
}

/** After an upgrade. It asks nothing, since what is staged is kept. */
export function reloadUnasked(): void {
  guards.forEach(({ lift }) => lift());
  location.reload();
}

/** For the root of the app. Listeners on the window run in the order of their adding, and guards must come before the router. */
export function useGuardsFirst(): void {
  useLayoutEffect(() => {
    const onPopState = (event: PopStateEvent): void => guards.forEach((guard) => guard.onPopState(event));
    window.addEventListener("popstate", onPopState);
    return () => window.removeEventListener("popstate", onPopState);
  }, []);
}

/** While there is a question, leaving the page asks it first: by a link, by the back button, or by closing the tab. */
export function useLeaveGuard(question: string | undefined): void {
  const query = useSearchParams();
  useEffect(() => {
    if (question === undefined) return;
    const here = { href: location.href, pathname: location.pathname, state: history.state as unknown };
    const stays = (pathname: string): boolean => pathname !== here.pathname && !confirm(question);

    function onClick(event: MouseEvent): void {
      const link = event.target instanceof Element ? event.target.closest("a") : null;
      const opensElsewhere = event.ctrlKey || event.metaKey || event.shiftKey || link?.target === "_blank";
      if (link?.origin !== location.origin || opensElsewhere || link.hasAttribute("download")) return;
      if (!stays(link.pathname)) return;
      event.preventDefault();
      event.stopPropagation();
    }
    // Going back cannot be cancelled. It is hidden from the router, and the address is put back.
    function onPopState(event: PopStateEvent): void {
      if (!stays(location.pathname)) return;
      event.stopImmediatePropagation();
      history.pushState(here.state, "", here.href);
    }
    const listening = new AbortController();
    const first = { capture: true, signal: listening.signal };
    window.addEventListener("click", onClick, first);
    window.addEventListener("beforeunload", (event) => event.preventDefault(), first);
    const guard = { question, onPopState, lift };
    function lift(): void {
      listening.abort();
      guards.delete(guard);
    }
    guards.add(guard);
    return lift;
  }, [question, query]);
}
