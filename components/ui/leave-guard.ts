"use client";

import { useSearchParams } from "next/navigation";
import { useEffect, useLayoutEffect } from "react";

const guards = new Set<(event: PopStateEvent) => void>();

/** For the root of the app. Listeners on the window run in the order of their adding, and guards must come before the router. */
export function useGuardsFirst(): void {
  useLayoutEffect(() => {
    const onPopState = (event: PopStateEvent): void => guards.forEach((guard) => guard(event));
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
    guards.add(onPopState);
    window.addEventListener("beforeunload", (event) => event.preventDefault(), first);
    return () => {
      listening.abort();
      guards.delete(onPopState);
    };
  }, [question, query]);
}
