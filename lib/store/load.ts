import type { AttributeName } from "@/lib/core/model/attributes";
import type { Holder } from "@/lib/core/model/change";
import { FIRST_ADMIN } from "@/lib/core/model/name";
import type { Path } from "@/lib/core/model/path";
import type { Privilege } from "@/lib/core/model/privilege";
import { ADMIN_ID, holderOf, type Role, type User } from "@/lib/core/model/holders";
import { State } from "@/lib/core/model/state";
import { quickly } from "./quick";
import type { Db, Installation } from "./store";

const IDS_PER_QUERY = 5000;

export async function readInstallation(db: Db): Promise<Installation> {
  const [row] = await quickly(db)<Installation>`
    SELECT "id", "epoch", "revision", "stamp", "nextId", "catalogVersion" FROM "Installation"`;
  if (!row) throw new Error("The database holds no installation");
  return row;
}

/** Gives a new database its administrator. */
export async function createAdmin(tx: Db): Promise<void> {
  await tx.user.create({ data: { id: ADMIN_ID, name: FIRST_ADMIN.name } });
  await tx.installation.update({ where: { id: 1 }, data: { revision: 1 } });
}

/** Everything, from a transaction that holds the write lock. It is read a range of ids at a time, to bound the memory. */
export async function loadState(tx: Db, { nextId }: Installation): Promise<State> {
  const state = new State((await tx.user.findUniqueOrThrow({ where: { id: ADMIN_ID } })).name);
  const holders = new Map<number, User | Role>([[ADMIN_ID, state.admin]]);
  const ranges = Array.from({ length: Math.ceil(nextId / IDS_PER_QUERY) }, (_, i) => ({
    gte: i * IDS_PER_QUERY,
    lt: (i + 1) * IDS_PER_QUERY,
  }));
  const holder = (id: number): Holder => {
    const found = holders.get(id);
    if (!found) throw new Error(`The database refers to the user or role ${id}, which it does not hold`);
    return holderOf(found);
  };
  const pair = (row: { userId: number; roleId: number }) => ({
    user: holder(row.userId).name,
    role: holder(row.roleId).name,
  });

  for (const id of ranges) {
    for (const row of await tx.user.findMany({ where: { id: { ...id, not: ADMIN_ID } } })) {
      state.nextId = row.id;
      state.apply({ op: "add", kind: "user", user: row.name });
      holders.set(row.id, state.requireUser(row.name));
    }
    for (const row of await tx.role.findMany({ where: { id } })) {
      state.nextId = row.id;
      state.apply({ op: "add", kind: "role", role: row.name });
      if (row.ownersMayAdd) state.apply({ op: "add", kind: "ownersMayAdd", role: row.name });
      holders.set(row.id, state.requireRole(row.name));
    }
  }
  state.nextId = nextId;

  for (const id of ranges) {
    const select = { userId: true, roleId: true, until: true };
    for (const row of await tx.membership.findMany({ where: { userId: id }, select })) {
      state.apply({ op: "add", kind: "membership", ...pair(row), until: row.until?.getTime() ?? null });
    }
    for (const { holderId, name, value } of await tx.attribute.findMany({
      where: { holderId: id },
      omit: { userId: true, roleId: true },
    })) {
      state.apply({ op: "add", kind: "attribute", holder: holder(holderId), name: name as AttributeName, value });
    }
    for (const row of await tx.grant.findMany({ where: { holderId: id } })) {
      const grant = { privilege: row.privilege as Privilege, path: row.path as Path, grantOption: row.grantOption };
      state.apply({ op: "add", kind: "grant", holder: holder(row.holderId), ...grant });
    }
  }
  for (const { name, sides } of await tx.separation.findMany())
    state.apply({ op: "add", kind: "separation", name, value: sides });
  for (const row of await tx.owner.findMany()) state.apply({ op: "add", kind: "owner", ...pair(row) });
  for (const row of await tx.formerMembership.findMany()) {
    const { user, role } = pair(row);
    state.setFormerEnd(state.requireUser(user), state.requireRole(role), row.until.getTime());
  }
  return state;
}
