"use client";

import { useMutation, useQueryClient } from "@tanstack/react-query";
import { use } from "react";
import type { Field, Refusal, Result } from "@/lib/core/model/refusal";
import { AskAgain } from "./ask-again";
import { settle } from "./outcome";

export interface Action<Input, Output> {
  readonly run: (input: Input) => void;
  readonly data: Output | undefined;
  readonly refusal: Refusal | undefined;
  /** The refusal, if it is about this field. */
  readonly refusalAt: (field: Field) => Refusal | undefined;
  /** The refusal, unless it is about one of these fields and so shown there. */
  readonly refusalBesides: (...fields: Field[]) => Refusal | undefined;
  readonly isPending: boolean;
  readonly reset: () => void;
}

/** Calls a server action, reads every view again, and only then calls `onDone`, so that no old data shows in between. */
export function useAction<Input, Output>(
  action: (input: Input) => Promise<Result<Output>>,
  onDone?: (output: Output, input: Input) => void,
): Action<Input, Output> {
  const [client, askAgain] = [useQueryClient(), use(AskAgain)];
  const { mutate, data, isPending, reset } = useMutation({
    mutationFn: async (input: Input) => {
      const result = await settle(action(input));
      const needsRecentSignIn = !result.ok && result.refusal.key === "request.refusal.confirmFirst";
      return needsRecentSignIn && (await askAgain()) ? settle(action(input)) : result;
    },
    // Inputs may hold passwords, which should not linger in the cache.
    gcTime: 0,
    onSuccess: async (result, input) => {
      const stale = !result.ok && result.refusal.code === 409;
      await client.invalidateQueries(stale ? {} : { queryKey: ["view"] });
      if (result.ok) onDone?.(result.value, input);
    },
  });
  const refusal = data?.ok === false ? data.refusal : undefined;
  return {
    run: mutate,
    data: data?.ok ? data.value : undefined,
    refusal,
    refusalAt: (field) => (refusal?.field === field ? refusal : undefined),
    refusalBesides: (...fields) => (refusal?.field && fields.includes(refusal.field) ? undefined : refusal),
    isPending,
    reset,
  };
}
