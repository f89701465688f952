import { ADMIN_ID } from "@/lib/core/model/holders";
import { FIRST_ADMIN } from "@/lib/core/model/name";
import type { Connection } from "./connection";
import type { Attribute, Grant, Membership, Owner, Role, Separation, User } from "./generated/sqlite/client";
import { keyOf, slotOf, type Slot } from "./spans";
import { rowsOf } from "./walk";

/** A fact that the tables of rights have and history has not, or the reverse, or that has another value in each. */
export interface Difference {
  readonly holder: string;
  readonly fact: string;
  readonly where: "rights" | "history" | "both";
}

const NAMED = 20;

/** Every fact in the tables of rights. */
async function* rightsIn(connection: Connection): AsyncGenerator<Slot[]> {
  async function* slots<T>(table: string, key: string[], others: string[], of: (row: T) => Slot | Slot[]) {
    for await (const rows of rowsOf<T>(connection, table, key, others)) yield rows.flatMap(of);
  }
  const pair = ["userId", "roleId"];
  yield* slots<User>("User", ["id"], ["name"], ({ id, name }) => slotOf({ kind: "user", userId: id, userName: name }));
  yield* slots<Role>("Role", ["id"], ["name", "ownersMayAdd"], ({ id, name, ownersMayAdd }) =>
    ["role", ...(ownersMayAdd ? ["ownersMayAdd"] : [])].map((kind) => slotOf({ kind, roleId: id, roleName: name })),
  );
  yield* slots<Membership>("Membership", pair, ["until"], (row) => slotOf({ kind: "membership", ...row }));
  yield* slots<Owner>("Owner", pair, [], (row) => slotOf({ kind: "owner", ...row }));
  yield* slots<Grant>("Grant", ["holderId", "privilege", "path"], ["grantOption"], (row) =>
    slotOf({ kind: "grant", ...row, userId: row.holderId }),
  );
  yield* slots<Attribute>("Attribute", ["holderId", "name"], ["value"], ({ holderId, name, value }) =>
    slotOf({ kind: "attribute", userId: holderId, attribute: name, value }),
  );
  yield* slots<Separation>("Separation", ["name"], ["sides"], ({ name, sides }) =>
    slotOf({ kind: "separation", attribute: name, value: sides }),
  );
}

/** How today's rights differ from `open`, which is what history adds up to. It is emptied. */
export async function compareRights(connection: Connection, open: Map<string, Slot>) {
  const names = new Map<number, string>();
  for (const { kind, holderId, target } of open.values()) {
    if (kind === "user" || kind === "role") names.set(holderId, `${kind} ${target}`);
  }
  if (!names.has(ADMIN_ID)) {
    const admin = slotOf({ kind: "user", userId: ADMIN_ID, userName: FIRST_ADMIN.name });
    open.set(keyOf(admin), admin);
  }
  const named: Difference[] = [];
  let count = 0;
  function note({ holderId, kind, name, target }: Slot, where: Difference["where"]): void {
    if (count++ >= NAMED) return;
    const place = kind === "membership" || kind === "owner" ? (names.get(Number(target)) ?? target) : target;
    const holder = kind === "separation" ? "the console" : (names.get(holderId) ?? `id ${holderId}`);
    named.push({ holder, fact: [kind, name, place].filter(Boolean).join(" "), where });
  }
  for await (const slots of rightsIn(connection)) {
    for (const slot of slots) {
      const expected = open.get(keyOf(slot));
      open.delete(keyOf(slot));
      if (expected?.value !== slot.value) note(slot, expected ? "both" : "rights");
    }
  }
  for (const slot of open.values()) note(slot, "history");
  return { named, count };
}
