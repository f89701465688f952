import { coveringPaths, isSubtree, type Path } from "@/lib/core/model/path";
import { insertRows } from "./insert";
import type { Item } from "./items";
import { inBatches, type Db } from "./store";

/** What entries are filed under, so that the newest of each are found without a search. Users are found by their items. */
export const TOPICS = {
  anyUser: "users",
  anyRoleItself: "roles",
  role: (id: number): string => `role ${id}`,
  roleNamed: (name: string): string => `role named ${name}`,
  /** The role's grants, owners and settings, without its members. */
  roleItself: (id: number): string => `role itself ${id}`,
  on: (path: string): string => `on ${path}`,
  coveredBy: (path: Path): string => `${isSubtree(path) ? "within" : "on"} ${path}`,
};

export function topicsOf(items: readonly Item[], topics = new Set<string>()): Set<string> {
  for (const { kind, userName, roleId, roleName, path } of items) {
    const itself = roleName !== null && (userName === null || kind === "owner");
    if (userName !== null) topics.add(TOPICS.anyUser);
    if (roleName !== null) topics.add(TOPICS.roleNamed(roleName));
    if (roleId !== null) topics.add(TOPICS.role(roleId));
    if (itself) topics.add(TOPICS.anyRoleItself);
    if (itself && roleId !== null) topics.add(TOPICS.roleItself(roleId));
    if (path === null) continue;
    topics.add(TOPICS.on(path));
    for (const wider of coveringPaths(path as Path)) topics.add(TOPICS.coveredBy(wider));
  }
  // A sign-in under an unknown name has no item, and concerns those who manage users.
  return items.length > 0 ? topics : topics.add(TOPICS.anyUser);
}

export async function fileEntry(tx: Db, entryId: number, items: readonly Item[]): Promise<void> {
  const topics = items.length > 0 ? new Set<string>() : topicsOf([]);
  await inBatches(items, (batch) => Promise.resolve(topicsOf(batch, topics)));
  await insertRows(tx, "HistoryTopic", [...topics], (topic) => ({ topic, entryId }));
}
