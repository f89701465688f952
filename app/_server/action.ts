import { headers } from "next/headers";
import type { z } from "zod";
import type { Result } from "@/lib/core/model/refusal";
import { parseInput } from "@/lib/runtime/input";
import type { Caller } from "@/lib/runtime/caller";
import { callerOf, outcomeOf } from "@/lib/runtime/request";
import type { Guard } from "@/lib/runtime/view";

type DeepReadonly<T> = T extends object ? { readonly [K in keyof T]: DeepReadonly<T[K]> } : T;

/**
 * A server action is a public POST, so each finds its own caller and checks its own input.
 * Refusals come back as values, because production hides what is thrown.
 */
export function action<Schema extends z.ZodType, Output>(
  schema: Schema,
  run: (caller: Caller, input: z.output<Schema>) => Promise<Output>,
  guard?: Guard,
  admits?: "enrolling",
): (input: DeepReadonly<z.input<Schema>>) => Promise<Result<Output>> {
  return async (input) => {
    const request = await headers();
    return outcomeOf(request, async () => {
      const caller = await callerOf(request, admits);
      await guard?.(caller);
      return run(caller, parseInput(schema, input));
    });
  };
}

/** An action that is open to someone who has yet to enrol a required second factor. */
export const enrollingAction = <Schema extends z.ZodType, Output>(
  schema: Schema,
  run: (caller: Caller, input: z.output<Schema>) => Promise<Output>,
): ReturnType<typeof action<Schema, Output>> => action(schema, run, undefined, "enrolling");
