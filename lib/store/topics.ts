import { coveringPaths, isSubtree, type Path } from "@/lib/core/model/path";
import { insertRows } from "./insert";
import type { Item } from "./items";
import { inSlices } from "@/lib/slices";
import type { Db } from "./store";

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

export function addTopics(topics: Set<string>, { kind, userName, roleId, roleName, path }: Item): void {
  const itself = roleName !== null && (userName === null || kind === "owner");
  if (userName !== null) topics.add(TOPICS.anyUser);
  if (roleName !== null) topics.add(TOPICS.roleNamed(roleName));
  if (roleId !== null) topics.add(TOPICS.role(roleId));
  if (itself) topics.add(TOPICS.anyRoleItself);
  if (itself && roleId !== null) topics.add(TOPICS.roleItself(roleId));
  if (path === null) return;
  topics.add(TOPICS.on(path));
  for (const wider of coveringPaths(path as Path)) topics.add(TOPICS.coveredBy(wider));
}

export async function fileEntry(tx: Db, entryId: number, items: readonly Item[]): Promise<void> {
  // A sign-in under an unknown name has no item, and concerns those who manage users.
  const topics = new Set<string>(items.length > 0 ? [] : [TOPICS.anyUser]);
  await inSlices(items, (item) => addTopics(topics, item));
  await insertRows(tx, "HistoryTopic", [...topics], (topic) => ({ topic, entryId }));
}
