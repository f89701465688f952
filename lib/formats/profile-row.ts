import { ON, type AttributeName } from "@/lib/core/model/attributes";
import type { Command } from "@/lib/core/model/command";
import { namesIn } from "./cells";
import { USER_PROFILE, type Column } from "./columns";
import { parseYesNo } from "./words";

/** The attributes that a row gives its user, or else its role. An empty cell leaves one alone. */
export function profileIn(row: Partial<Record<Column, string>>): Command[] {
  const kind = row.user === undefined ? "role" : "user";
  const names = namesIn(row[kind] ?? "");
  // Several users in one cell can share a department, and not a name.
  const columns: readonly (Column & AttributeName)[] =
    kind === "role" ? ["description"] : names.length > 1 ? ["department"] : USER_PROFILE;
  return columns.flatMap((column) => {
    const text = row[column]?.replace(/\s*[\r\n\t]\s*/g, " ");
    if (!text) return [];
    const value = column !== "service" ? text : parseYesNo(text) ? ON : null;
    return names.map((name): Command => ({ type: "setAttribute", holder: { kind, name }, name: column, value }));
  });
}
