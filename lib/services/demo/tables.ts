import type { z } from "zod";
import type { Holder } from "@/lib/core/model/change";
import type { Command } from "@/lib/core/model/command";
import { scopeOf, type Named } from "@/lib/core/model/scope";
import type { catalogInput } from "../catalog/catalog";

/** The demo's tables, where there is a table model. The view shows a wind farm's series as rows. */
export const TABLES_OF_PLANTS: z.output<typeof catalogInput>["tables"] = [
  ...["inspections", "spare_parts", "work_orders"].map((table) => ({ database: "maintenance", table })),
  ...["bids", "prices"].map((table) => ({ database: "trading", table })),
  { database: "trading", table: "wf03_output", view: "root.sgcc1.wf03.**" },
];

const grant = (holder: Holder, privileges: string[], named: Named): Command => ({
  type: "grant",
  holder,
  privileges,
  paths: [scopeOf(named)],
  grantOption: false,
});

const operators: Holder = { kind: "role", name: "ln_operators" };

export const TABLE_GRANTS: Command[] = [
  grant(operators, ["SELECT"], { database: "maintenance" }),
  grant(operators, ["INSERT"], { database: "maintenance", table: "work_orders" }),
  grant({ kind: "role", name: "analysts" }, ["SELECT"], {}),
  grant({ kind: "user", name: "contractor7" }, ["SELECT"], { database: "trading", table: "wf03_output" }),
];
