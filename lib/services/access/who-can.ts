import { z } from "zod";
import { may, type Actor } from "@/lib/core/rules/authority";
import { EVERYTHING, isPattern } from "@/lib/core/model/path";
import { whoCan, type Reach } from "@/lib/core/analysis/who-can";
import { toCsv, type CsvRow } from "@/lib/formats/csv";
import { findNode } from "../editor/tree";
import { nameInput } from "@/lib/runtime/input";
import type { Caller } from "@/lib/runtime/caller";
import { isGlobalPrivilege } from "@/lib/core/model/privilege";
import { attemptAsync } from "@/lib/core/model/refusal";
import { scopeOfObject, showPath } from "@/lib/core/model/scope";
import { readersThroughViews, type ViewReader } from "@/lib/core/analysis/views";
import type { Target } from "@/lib/core/plan/targets";
import { readTarget } from "./explain";
import { parseOnTables } from "./check";

export const targetInput = z.object({
  privilege: nameInput,
  path: z.string().default("root.**").describe("A path or pattern. A global privilege ignores it"),
  database: nameInput.optional().describe("In place of `path`, for a table privilege. `*` is ANY"),
  table: nameInput.optional(),
});

export const whoCanInput = targetInput.extend({
  reach: z
    .enum(["whole", "part"])
    .default("whole")
    .describe("`part` gives the other users, who reach only some of what a pattern selects"),
  limit: z.int().min(1).max(10_000).default(100),
  cursor: nameInput.nullish().describe("From the reply before"),
});

const READERS_LISTED = 1000;

export function targetOf(caller: Actor, { database, table, ...asked }: z.output<typeof targetInput>): Target {
  if (database === undefined) return readTarget(caller, asked);
  const privilege = parseOnTables(caller.state, asked.privilege);
  return { privilege, path: isGlobalPrivilege(privilege) ? EVERYTHING : scopeOfObject({ database, table }) };
}

async function viewReaders(
  caller: Caller,
  { privilege, path }: Target,
  most: number,
): Promise<ViewReader[] | undefined> {
  if (privilege !== "READ_DATA" || !caller.state.vocabulary.tableGlobals) return undefined;
  return [...readersThroughViews(caller, await caller.runtime.backend.schema.tables(), path, most)];
}

/**
 * Who reads a path through a view. Undefined where the question does not arise.
 * `isWhole` is false if there are more, or if the server could not be asked for its views.
 */
export async function askThroughViews(caller: Caller, asked: z.output<typeof targetInput>) {
  may.listUsers.require(caller);
  const target = targetOf(caller, asked);
  const found = await attemptAsync(() => viewReaders(caller, target, READERS_LISTED + 1));
  if (!found.ok) return { readers: [], isWhole: false };
  return (
    found.value && { readers: found.value.slice(0, READERS_LISTED), isWhole: found.value.length <= READERS_LISTED }
  );
}

export function askWhoCan(caller: Actor, { reach, limit, cursor, ...asked }: z.output<typeof whoCanInput>) {
  return whoCan(caller, targetOf(caller, asked), { reach, limit, after: cursor ?? undefined });
}

/** For the page: also the question as it was understood, and whether its path is a branch that was named alone. */
export async function whoCanPage(caller: Caller, asked: z.output<typeof whoCanInput>) {
  const target = targetOf(caller, asked);
  const answer = askWhoCan(caller, asked);
  const node = isPattern(target.path) ? null : await findNode(caller, target.path);
  const isFirst = asked.reach === "whole" && !asked.cursor;
  const throughViews = isFirst ? await askThroughViews(caller, asked) : undefined;
  return { ...target, ...answer, throughViews, isBranch: node?.hasChildren === true };
}

/** Everyone who can, a row for each grant that lets them. */
export async function whoCanCsv(caller: Caller, asked: z.output<typeof targetInput>): Promise<string> {
  const target = targetOf(caller, asked);
  const rowsFor = (reach: Reach): CsvRow[] =>
    whoCan(caller, target, { reach, limit: caller.state.users.size }).users.flatMap(({ name, via }) =>
      via.map(({ holder, privilege, path }) => [
        name,
        reach,
        holder.kind === "role" ? holder.name : "",
        privilege,
        showPath(path),
      ]),
    );
  const rows = [["who", "reach", "through role", "privilege", "granted on"], ...rowsFor("whole"), ...rowsFor("part")];
  for (const { name, view, via } of (await viewReaders(caller, target, Infinity)) ?? []) {
    for (const { holder, privilege, path } of via)
      rows.push([name, `view ${showPath(view)}`, holder.kind === "role" ? holder.name : "", privilege, showPath(path)]);
  }
  return toCsv(rows);
}
