import { REQUEST_LIFE_MS, type RequestState } from "@/lib/core/rules/request";
import type { AccessRequest, Prisma } from "./generated/sqlite/client";
import { BATCH, type Db } from "./store";

export interface StoredRequest extends Omit<AccessRequest, "state" | "madeAt" | "closedAt" | "until"> {
  readonly state: RequestState;
  readonly madeAt: number;
  readonly closedAt: number | null;
  readonly until: number | null;
}

/** Lapsing by age is read from the clock, so no timed work has to have run. */
function requestIn({ state, madeAt, closedAt, until, ...rest }: AccessRequest, now: number): StoredRequest {
  const lapsesAt = madeAt.getTime() + REQUEST_LIFE_MS;
  const hasLapsed = (state === "waiting" || state === "lapsed") && (closedAt?.getTime() ?? now) >= lapsesAt;
  return {
    ...rest,
    state: hasLapsed ? "lapsed" : (state as RequestState),
    madeAt: madeAt.getTime(),
    closedAt: hasLapsed ? lapsesAt : (closedAt?.getTime() ?? null),
    until: until?.getTime() ?? null,
  };
}

export async function findRequest(db: Db, id: number, now: number): Promise<StoredRequest | undefined> {
  const row = await db.accessRequest.findUnique({ where: { id } });
  return row ? requestIn(row, now) : undefined;
}

/** Those of this user, and those for these roles. With neither, all. Many roles let more through. */
export interface Whose {
  readonly userId?: number;
  readonly roleIds?: readonly number[];
}

function whereOf({ userId, roleIds }: Whose): Prisma.AccessRequestWhereInput {
  if (roleIds ? roleIds.length > BATCH : userId === undefined) return {};
  return {
    OR: [...(userId === undefined ? [] : [{ userId }]), ...(roleIds ? [{ roleId: { in: [...roleIds] } }] : [])],
  };
}

/** Oldest first. */
export async function waitingRequests(db: Db, whose: Whose, now: number): Promise<StoredRequest[]> {
  const where = { ...whereOf(whose), state: "waiting", madeAt: { gt: new Date(now - REQUEST_LIFE_MS) } };
  return (await db.accessRequest.findMany({ where, orderBy: { id: "asc" } })).map((row) => requestIn(row, now));
}

/** Newest first. */
export async function requestsBefore(db: Db, whose: Whose, before: number | undefined, take: number, now: number) {
  const where = { ...whereOf(whose), id: { lt: before } };
  return (await db.accessRequest.findMany({ where, orderBy: { id: "desc" }, take })).map((row) => requestIn(row, now));
}

type NewRequest = Pick<StoredRequest, "userId" | "userName" | "roleId" | "roleName" | "reason" | "days" | "madeAt">;

export async function insertRequest(tx: Db, request: NewRequest): Promise<number> {
  const data = { ...request, madeAt: new Date(request.madeAt), state: "waiting", note: "" };
  return (await tx.accessRequest.create({ data, select: { id: true } })).id;
}

export interface Verdict {
  readonly state: "approved" | "denied" | "withdrawn";
  readonly note?: string | undefined;
  readonly until?: number | undefined;
}

/** False for a request that is closed already. */
export async function closeRequest(
  tx: Db,
  id: number,
  verdict: Verdict,
  closedBy: string,
  at: number,
): Promise<boolean> {
  const { state, note, until } = verdict;
  const data = { state, note, closedBy, closedAt: new Date(at), until: until === undefined ? null : new Date(until) };
  return (await tx.accessRequest.updateMany({ where: { id, state: "waiting" }, data })).count > 0;
}

/** The roles in which this user's present membership was given, or extended, at their own request. */
export async function rolesAskedFor(db: Db, userId: number): Promise<Set<number>> {
  const rows = await db.$queryRaw<{ roleId: number }[]>`
    SELECT DISTINCT r."roleId" FROM "AccessRequest" r, "Membership" m
    WHERE r."userId" = ${userId} AND r."until" IS NOT NULL
      AND m."userId" = r."userId" AND m."roleId" = r."roleId" AND m."addedAt" <= r."closedAt"`;
  return new Set(rows.map(({ roleId }) => Number(roleId)));
}
