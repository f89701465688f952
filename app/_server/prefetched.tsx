// Apart from page.ts, so that the sign-in pages load no query client.
import { dehydrate, HydrationBoundary, QueryClient } from "@tanstack/react-query";
import { viewKey } from "@/components/data/view-key";
import { readView, type ViewInput, type ViewName } from "@/lib/services/views";
import { headers } from "next/headers";
import type { ReactNode } from "react";
import { outcomeOf } from "@/lib/runtime/request";
import { requireCaller } from "./page";

type Wanted = { readonly [Name in ViewName]?: ViewInput<Name> };

/** Reads views while the page is rendered, so that `useView` with the same input has its answer from the start. */
export async function Prefetched({ views, children }: { views: Wanted; children: ReactNode }) {
  const [caller, request, client] = [await requireCaller(), await headers(), new QueryClient()];
  for (const [name, input] of Object.entries(views)) {
    if (input !== undefined)
      client.setQueryData(viewKey(name, input), await outcomeOf(request, () => readView(caller, name, input)));
  }
  const state = dehydrate(client);
  client.clear();
  return <HydrationBoundary state={state}>{children}</HydrationBoundary>;
}
