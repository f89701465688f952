import type { z } from "zod";
import { parseInput } from "./input";
import type { Caller } from "./caller";

/** Something that a page reads. It decides for itself what the caller may see, and returns plain JSON. */
export interface View<Input, Output> {
  (caller: Caller, input: Input): Promise<Output>;
  readonly usersIn?: (answer: Output) => readonly string[];
}

/** Throws if the caller may not ask at all, before their input is read. The service still decides for itself. */
export type Guard = (caller: Caller) => void | Promise<void>;

export function view<Schema extends z.ZodType, Output>(
  schema: Schema,
  read: (caller: Caller, input: z.output<Schema>) => Output | Promise<Output>,
  guard?: Guard,
): View<z.input<Schema>, Output> {
  return async (caller, input) => {
    await guard?.(caller);
    return read(caller, parseInput(schema, input));
  };
}

/** A view that gives users by login name alone. Their profiles go with its answer: one that came later would move the page. */
export const naming = <Input, Output>(
  read: View<Input, Output>,
  usersIn: (answer: Output) => readonly string[],
): View<Input, Output> => Object.assign(read, { usersIn });
