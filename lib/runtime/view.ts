import type { z } from "zod";
import { parseInput } from "./input";
import type { Caller } from "./caller";

/** Something that a page reads. It decides for itself what the caller may see, and returns plain JSON. */
export type View<Input, Output> = (caller: Caller, input: Input) => Promise<Output>;

export function view<Schema extends z.ZodType, Output>(
  schema: Schema,
  read: (caller: Caller, input: z.output<Schema>) => Output | Promise<Output>,
): View<z.input<Schema>, Output> {
  return async (caller, input) => read(caller, parseInput(schema, input));
}
