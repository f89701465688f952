import { compareText } from "@/lib/core/model/name";
import { allowedBy } from "@/lib/core/rules/listing";
import { factIn } from "@/lib/store/items";
import { readDecisions, roleItemsSince } from "@/lib/store/review-members";
import type { Line, Review, RoleSnapshot } from "@/lib/store/reviews";
import type { Db } from "@/lib/store/store";

/** A dropped role as it last was, and what had been decided on its members. Only history still knows them. */
export async function recordOfDropped(db: Db, review: Review): Promise<{ snapshot: RoleSnapshot; lines: Line[] }> {
  const [items, decisions] = [await roleItemsSince(db, review), await readDecisions(db, review.id)];
  const dropId = items.at(-1)?.entryId;
  const facts = items.filter(({ entryId }) => entryId === dropId).map(factIn);
  const grants = allowedBy(facts.filter((fact) => fact.kind === "grant"));
  const owners = facts.flatMap((fact) => (fact.kind === "owner" ? fact.user : [])).sort();

  const removals = new Map<number | null, (typeof items)[number]>();
  const joinedAt = new Map<number | null, number>();
  for (const item of items.filter(({ kind }) => kind === "membership")) {
    const last = removals.get(item.userId);
    const onlyMovesEnd = last?.entryId === item.entryId && (last.until?.getTime() ?? Infinity) > item.at;
    if (item.op === "remove") removals.set(item.userId, item);
    else if (!onlyMovesEnd) joinedAt.set(item.userId, item.at);
  }

  const lines = [...removals.values()].flatMap(({ entryId, userId, userName, at, by, ...item }): Line | [] => {
    const until = item.until?.getTime() ?? null;
    const leftAt = Math.min(at, until ?? Infinity);
    if (leftAt < review.startedAt || userId !== (review.onlyUserId ?? userId)) return [];
    const line = { user: userName ?? "", until, addedAt: null, addedBy: null, lost: null };
    const decision = entryId === dropId && leftAt === at ? decisions.get(userId ?? -1) : undefined;
    if (!decision || decision.addedAt < (joinedAt.get(userId) ?? 0))
      return { ...line, outcome: "left", note: "", decidedBy: by, decidedAt: leftAt };
    const { choice, note, decidedBy, decidedAt } = decision;
    return { ...line, outcome: choice === "keep" ? "kept" : "removed", note, decidedBy, decidedAt };
  });
  return {
    snapshot: { grants, owners },
    lines: lines.sort((a, b) => compareText(a.user, b.user)),
  };
}
