// Apart from page.ts, so that the sign-in pages load no query client.
import { setTimeout } from "node:timers/promises";
import { dehydrate, HydrationBoundary, QueryClient } from "@tanstack/react-query";
import { keepProfiles, viewKey } from "@/components/data/view-key";
import { firstOpen, firstTop, rightsIn } from "@/components/editor/start";
import type { Path } from "@/lib/core/model/path";
import type { Result } from "@/lib/core/model/refusal";
import { readView, type ViewInput, type ViewName, type ViewOutput } from "@/lib/services/views";
import { headers } from "next/headers";
import type { ReactNode } from "react";
import { outcomeOf } from "@/lib/runtime/request";
import { requireCaller } from "./page";

type Wanted = { readonly [Name in ViewName]?: ViewInput<Name> };

/** A connected console's catalogue is the server's. If that is slow, the browser asks for the branches itself. */
const CATALOG_WAIT_MS = 500;

type AnswerTo = <Name extends ViewName>(name: Name) => ViewOutput<Name> | undefined;

/** The nodes that the page's editor starts with open, if it has one. */
function openBranches({ holderRights: asked }: Wanted, answerTo: AnswerTo): Path[] {
  const answer = answerTo("holderRights");
  const rights = asked && answer && rightsIn(asked.holder, answer);
  return rights ? [...firstOpen(rights, firstTop(rights))] : [];
}

/** Reads views while the page is rendered, so that `useView` with the same input has its answer from the start. */
export async function Prefetched({ views, children }: { views: Wanted; children: ReactNode }) {
  const [caller, request, client] = [await requireCaller(), await headers(), new QueryClient()];
  async function read(name: string, input: unknown): Promise<void> {
    const outcome = await outcomeOf(request, async () => {
      const { value, profiles } = await readView(caller, name, input);
      keepProfiles(client, profiles);
      return value;
    });
    client.setQueryData(viewKey(name, input), outcome);
  }
  for (const [name, input] of Object.entries(views)) if (input !== undefined) await read(name, input);
  const answerTo: AnswerTo = (name) => {
    const answer = client.getQueryData<Result<ViewOutput<typeof name>>>(viewKey(name, views[name]));
    return answer?.ok ? answer.value : undefined;
  };
  const branches = openBranches(views, answerTo).map((parent) => read("treeChildren", { parent, page: 1 }));
  if (branches.length > 0) await Promise.race([Promise.all(branches), setTimeout(CATALOG_WAIT_MS)]);
  const state = dehydrate(client);
  client.clear();
  return <HydrationBoundary state={state}>{children}</HydrationBoundary>;
}
