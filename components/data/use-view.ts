"use client";

import { keepPreviousData, queryOptions, useQuery, type QueryClient } from "@tanstack/react-query";
import { useState } from "react";
import type { Refusal, Result } from "@/lib/core/model/refusal";
import type { Profiles } from "@/lib/core/rules/profile";
import type { ViewInput, ViewName, ViewOutput } from "@/lib/services/views";
import { withQuery } from "./hrefs";
import { settle } from "./outcome";
import { keepProfiles, viewKey } from "./view-key";

/** Something on its way from the server: neither `data` nor `refusal` while it loads. */
export interface Loading<T> {
  readonly data: T | undefined;
  readonly refusal: Refusal | undefined;
  readonly retry: () => void;
}

export function fetchView<Name extends ViewName>(
  client: QueryClient,
  name: Name,
  input: ViewInput<Name>,
): Promise<Result<ViewOutput<Name>>> {
  const read = async (): Promise<Result<ViewOutput<Name>>> => {
    const response = await fetch(withQuery(`/api/views/${name}`, { input: JSON.stringify(input) }));
    const answer = (await response.json()) as Result<ViewOutput<Name>> & { profiles?: Profiles };
    keepProfiles(client, answer.profiles);
    return answer;
  };
  return settle(read());
}

/** For `useQueries` and `fetchQuery`. One view is read with `useView`. */
export const viewQuery = <Name extends ViewName>(name: Name, input: ViewInput<Name>) =>
  queryOptions({ queryKey: viewKey(name, input), queryFn: ({ client }) => fetchView(client, name, input) });

export function loadingOf<T>({ data, refetch }: { data: Result<T> | undefined; refetch: () => unknown }): Loading<T> {
  return {
    data: data?.ok ? data.value : undefined,
    refusal: data?.ok === false ? data.refusal : undefined,
    retry: () => void refetch(),
  };
}

interface Options {
  readonly enabled?: boolean;
  /** Show the last answer until the next has come: for searching and paging. */
  readonly keepPrevious?: boolean;
  readonly refetchMs?: number | false;
}

/** Reads one of the services' views. It is read again after every action. */
export function useView<Name extends ViewName>(
  name: Name,
  input: ViewInput<Name>,
  { enabled, keepPrevious, refetchMs }: Options = {},
): Loading<ViewOutput<Name>> {
  const placeholderData = keepPrevious ? keepPreviousData : undefined;
  return loadingOf(useQuery({ ...viewQuery(name, input), enabled, placeholderData, refetchInterval: refetchMs }));
}

/** The latest data that came. A request that fails must not take away a page, and what was typed or staged in it. */
export function useLastKnown<T>({ data }: Loading<T>): T | undefined {
  const [known, setKnown] = useState<T>();
  if (data && data !== known) setKnown(data);
  return data ?? known;
}

/** The view as it last was, should reading it again be refused. */
export function useKept<T>(view: Loading<T>): Loading<T> {
  const data = useLastKnown(view);
  return data ? { ...view, data, refusal: undefined } : view;
}
