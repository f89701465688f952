import type { AttributeName } from "@/lib/core/model/attributes";
import { subjectsOf, type Change, type Fact, type Holder } from "@/lib/core/model/change";
import type { Path } from "@/lib/core/model/path";
import type { Privilege } from "@/lib/core/model/privilege";
import type { State } from "@/lib/core/model/state";
import type { Past } from "@/lib/core/rules/past";
import type { HistoryItem } from "./generated/sqlite/client";
import { inSlices } from "@/lib/slices";

/** A change as a row: its fact, and the ids of the user and role that it names. */
export type Item = Omit<HistoryItem, "entryId" | "position">;

/** Says only that an entry is about this user, role or path: a refusal, or a sign-in. */
export function itemAbout(state: State, { user, role, path }: { user?: string; role?: string; path?: Path }): Item {
  return {
    op: "about",
    kind: "subject",
    userId: (user === undefined ? undefined : state.users.get(user))?.id ?? null,
    userName: user ?? null,
    roleId: (role === undefined ? undefined : state.roles.get(role))?.id ?? null,
    roleName: role ?? null,
    privilege: null,
    path: path ?? null,
    grantOption: null,
    until: null,
    newName: null,
    attribute: null,
    value: null,
  };
}

// Not by spreading, for the reason given at `added`.
export function itemFor(state: State, op: Change["op"] | "keep", fact: Fact): Item {
  const item = Object.assign(itemAbout(state, subjectsOf(fact)), { op, kind: fact.kind });
  if (fact.kind === "grant")
    Object.assign(item, { privilege: fact.privilege, path: fact.path, grantOption: fact.grantOption });
  if (fact.kind === "membership" && fact.until !== null) item.until = new Date(fact.until);
  if (fact.kind === "attribute" || fact.kind === "separation")
    Object.assign(item, { attribute: fact.name, value: fact.value });
  if (fact.kind === "rename") item.newName = fact.to;
  return item;
}

/** The changes as rows, with new users and roles numbered as `State.apply` will number them. */
export async function itemsFor(state: State, changes: readonly Change[]): Promise<{ items: Item[]; nextId: number }> {
  const created = { user: new Map<string | null, number>(), role: new Map<string | null, number>() };
  let { nextId } = state;
  const items: Item[] = [];
  await inSlices(changes, (change) => {
    if (change.op === "add" && change.kind === "user") created.user.set(change.user, nextId++);
    if (change.op === "add" && change.kind === "role") created.role.set(change.role, nextId++);
    const item = itemFor(state, change.op, change);
    item.userId = created.user.get(item.userName) ?? item.userId;
    item.roleId = created.role.get(item.roleName) ?? item.roleId;
    items.push(item);
  });
  return { items, nextId };
}

/** The fact of any row but an "about". */
export function factIn(item: Item): Fact {
  const [user, role] = [item.userName ?? "", item.roleName ?? ""];
  const holder: Holder = item.userName === null ? { kind: "role", name: role } : { kind: "user", name: user };
  switch (item.kind) {
    case "user":
    case "password":
      return { kind: item.kind, user };
    case "role":
    case "ownersMayAdd":
      return { kind: item.kind, role };
    case "owner":
      return { kind: "owner", user, role };
    case "membership":
      return { kind: "membership", user, role, until: item.until?.getTime() ?? null };
    case "rename":
      return { kind: "rename", user, to: item.newName ?? "" };
    case "attribute":
      return { kind: "attribute", holder, name: item.attribute as AttributeName, value: item.value ?? "" };
    case "separation":
      return { kind: "separation", name: item.attribute ?? "", value: item.value ?? "" };
    case "grant":
      return {
        kind: "grant",
        holder,
        privilege: item.privilege as Privilege,
        path: item.path as Path,
        grantOption: item.grantOption === true,
      };
    default:
      throw new Error(`History holds no fact of the kind ${item.kind}`);
  }
}

export const changesIn = (items: readonly Item[]): Change[] =>
  items.flatMap((item) => (item.op === "add" || item.op === "remove" ? { ...factIn(item), op: item.op } : []));

export const pastChangesIn = (items: readonly Item[]): Past<Change>[] =>
  items.flatMap((item) => changesIn([item]).map((fact) => ({ fact, userId: item.userId, roleId: item.roleId })));
