import { requireTables } from "@/lib/core/plan/targets";
import { TABLES } from "@/lib/core/model/scope";
import { visibleParts } from "@/lib/core/rules/authority";
import { EXAMINED } from "@/lib/core/simulation/reading";
import { isInSchema, namesShown, tableRefusalOf, type TableOperation } from "@/lib/core/simulation/tables";
import type { Caveat } from "@/lib/core/simulation/visible-catalog";
import type { Caller } from "@/lib/runtime/caller";
import { explain, type Simulation, type Subject } from "./explain";

/** What would happen if a user ran a statement of the table dialect. */
export async function simulateOnTables(viewer: Caller, subject: Subject, asked: TableOperation): Promise<Simulation> {
  const { vocabulary } = viewer.state;
  requireTables(vocabulary);
  // Before there was SYSTEM, what takes it now took the administrator.
  const needsSystem = asked.type === "needs" && asked.needs.some(({ privilege }) => privilege === "SYSTEM");
  const operation = needsSystem && !vocabulary.globals.includes("SYSTEM") ? ({ type: "admin" } as const) : asked;
  const tables = await viewer.runtime.backend.schema.tables();
  const refusal = tableRefusalOf(subject, operation, tables) ?? null;
  const needs = operation.type === "needs" ? operation.needs.filter(({ path }) => !isInSchema(path)) : [];
  const simulation = { ...(await explain(viewer, subject, needs)), allowed: refusal === null, refusal };
  if (operation.type !== "list")
    return { ...simulation, reading: null, caveats: operation.type === "see" && refusal ? ["anyPrivilege"] : [] };

  const { visible, hidden } = namesShown(subject, operation.scope, tables, visibleParts(viewer, TABLES));
  const caveats: Caveat[] = isInSchema(operation.scope) ? ["schemaTables"] : [];
  if (Math.max(visible.length, hidden.length) > EXAMINED) caveats.push("tooManyTables");
  const reading = { visible: visible.slice(0, EXAMINED), hidden: hidden.slice(0, EXAMINED), remedy: null };
  return { ...simulation, reading, caveats };
}
