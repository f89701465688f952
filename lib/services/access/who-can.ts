import { z } from "zod";
import type { Actor } from "@/lib/core/rules/authority";
import { isPattern } from "@/lib/core/model/path";
import { whoCan, type Reach } from "@/lib/core/analysis/who-can";
import { toCsv, type CsvRow } from "@/lib/formats/csv";
import { findNode } from "../editor/tree";
import { nameInput } from "@/lib/runtime/input";
import type { Caller } from "@/lib/runtime/caller";
import { readTarget } from "./explain";

export const targetInput = z.object({
  privilege: nameInput,
  path: z.string().default("root.**").describe("A path or pattern. A global privilege ignores it"),
});

export const whoCanInput = targetInput.extend({
  reach: z
    .enum(["whole", "part"])
    .default("whole")
    .describe("`part` gives the other users, who reach only some of what a pattern selects"),
  limit: z.int().min(1).max(10_000).default(100),
  cursor: nameInput.nullish().describe("From the reply before"),
});

export function askWhoCan(caller: Actor, { reach, limit, cursor, ...asked }: z.output<typeof whoCanInput>) {
  return whoCan(caller, readTarget(caller, asked), { reach, limit, after: cursor ?? undefined });
}

/** For the page: also the question as it was understood, and whether its path is a branch that was named alone. */
export async function whoCanPage(caller: Caller, asked: z.output<typeof whoCanInput>) {
  const target = readTarget(caller, asked);
  const answer = askWhoCan(caller, asked);
  const node = isPattern(target.path) ? null : await findNode(caller, target.path);
  return { ...target, ...answer, isBranch: node?.hasChildren === true };
}

/** Everyone who can, a row for each grant that lets them. */
export function whoCanCsv(caller: Actor, asked: z.output<typeof targetInput>): string {
  const target = readTarget(caller, asked);
  const rowsFor = (reach: Reach): CsvRow[] =>
    whoCan(caller, target, { reach, limit: caller.state.users.size }).users.flatMap(({ name, via }) =>
      via.map(({ holder, privilege, path }) => [
        name,
        reach,
        holder.kind === "role" ? holder.name : "",
        privilege,
        path,
      ]),
    );
  return toCsv([["who", "reach", "through role", "privilege", "granted on"], ...rowsFor("whole"), ...rowsFor("part")]);
}
