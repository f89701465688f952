import type { Connection, Value } from "./connection";

export interface RestoredToken {
  readonly service: string;
  readonly issuer: string;
}

/** Whether the installation that a restore replaces had issued a token and then ended it. */
export type WasEnded = (id: Value, createdAt: Value) => boolean;

const timeOf = (value: Value): number => Date.parse(String(value));

/** A token that is merely absent may be another installation's, so history must have seen it issued. */
export async function endedTokens(connection: Connection): Promise<WasEnded> {
  const live = new Set(await connection.list(`SELECT "id" FROM "Session" WHERE "service" IS NOT NULL`));
  const issued = await connection.list(
    `SELECT "at" FROM "HistoryEntry" WHERE "event" = 'tokenIssued' AND "outcome" = 'done'`,
  );
  const times = new Set(issued.map(timeOf));
  return (id, createdAt) => !live.has(id) && times.has(timeOf(createdAt));
}

/** Deletes the restored tokens that had been ended, and says which those were and which work again. */
export async function sortTokens(
  connection: Connection,
  wasEnded: WasEnded,
): Promise<{ restored: RestoredToken[]; ended: RestoredToken[] }> {
  const tokens = { restored: [] as RestoredToken[], ended: [] as RestoredToken[] };
  const rows = await connection.rows(`
    SELECT s."id", s."createdAt", s."service", u."name" FROM "Session" s JOIN "User" u ON u."id" = s."userId"
    WHERE s."service" IS NOT NULL ORDER BY s."createdAt", s."id"`);
  for (const [id = null, createdAt = null, service, issuer] of rows) {
    const isEnded = wasEnded(id, createdAt);
    if (isEnded) await connection.rows(`DELETE FROM "Session" WHERE "id" = $1`, [id]);
    tokens[isEnded ? "ended" : "restored"].push({ service: String(service), issuer: String(issuer) });
  }
  return tokens;
}
