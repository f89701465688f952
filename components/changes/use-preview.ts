"use client";

import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { useId } from "react";
import { settle } from "@/components/data/outcome";
import { loadingOf, type Loading } from "@/components/data/use-view";
import type { Result } from "@/lib/core/model/refusal";

/**
 * A preview stays as it was shown: it is made again only when its input changes, or when applying it was refused as stale.
 * `isCurrent` is false while the last one stands in for the next.
 */
export function usePreview<Input, Output>(
  preview: (input: Input) => Promise<Result<Output>>,
  input: Input,
): Loading<Output> & { readonly isCurrent: boolean } {
  const query = useQuery({
    queryKey: ["preview", useId(), input],
    queryFn: () => settle(preview(input)),
    placeholderData: keepPreviousData,
    staleTime: Infinity,
    gcTime: 0,
  });
  return { ...loadingOf(query), isCurrent: !query.isFetching };
}
