import { hash as digest } from "node:crypto";
import { NO_HEAD, type Head } from "./chain";
import { headIn } from "./chain-history";
import type { Connection } from "./connection";
import type { Detail } from "./journal";
import { SPAN_COLUMNS, Sum, type Span } from "./spans";
import { inBatches, type Db } from "./store";
import { addTopics } from "./topics";
import { compareRights, type Difference } from "./verify-rights";
import { rowsOf, walkHistory } from "./walk";

export type Problem =
  /** `unfiled`: the entry is whole, but a filter of history would not find it. */
  | { readonly kind: "altered" | "missing" | "added" | "unfiled"; readonly entry: number }
  /** The head that was given is not in this history. */
  | { readonly kind: "head"; readonly entry: number }
  /** The index from which the past is answered is not what history makes. */
  | { readonly kind: "spans" }
  | { readonly kind: "rights"; readonly named: readonly Difference[]; readonly count: number };

export interface Verification {
  /** How far the chain holds. */
  readonly head: Head;
  readonly entries: number;
  readonly restores: readonly { readonly entry: number; readonly madeAt: string }[];
  /** None if all is whole. */
  readonly problems: readonly Problem[];
}

/** Added up, these tell two sets of spans apart without either being held in memory. */
const weightOf = (span: Span): bigint =>
  BigInt(`0x${digest("sha256", JSON.stringify(SPAN_COLUMNS.map((column) => span[column])))}`);

async function weightOfStored(connection: Connection): Promise<bigint> {
  let weight = 0n;
  for await (const spans of rowsOf<Span>(connection, "Span", SPAN_COLUMNS.slice(0, 5), SPAN_COLUMNS.slice(5))) {
    for (const span of spans) weight += weightOf(span);
  }
  return weight;
}

async function firstUnfiled(connection: Connection, filings: readonly [string, number][]): Promise<number | undefined> {
  let first: number | undefined;
  await inBatches(filings, async (batch) => {
    const values = batch.map((_, i) => `($${2 * i + 1}, CAST($${2 * i + 2} AS INTEGER))`).join();
    const [[entry] = []] = await connection.rows(
      `WITH "wanted" ("name", "entry") AS (VALUES ${values}) SELECT min("entry") FROM "wanted"
       WHERE NOT EXISTS (SELECT 1 FROM "HistoryTopic" WHERE "topic" = "name" AND "entryId" = "entry")`,
      batch.flat(),
    );
    if (typeof entry === "number") first ??= entry;
  });
  return first;
}

/** The chain as far as it holds, and what its entries add up to. */
async function followChain(connection: Connection, given: Head | undefined) {
  const written = await headIn(connection);
  const found = { head: NO_HEAD, entries: 0, hasGiven: !given || (given.id === 0 && given.hash === NO_HEAD.hash) };
  const [sum, restores, filings] = [new Sum(), [] as Verification["restores"][number][], [] as [string, number][]];
  const topics = new Set<string>();
  let [weight, broken, unfiled] = [0n, undefined as Problem | undefined, undefined as number | undefined];
  await walkHistory(connection, {
    previous: () => found.head.hash,
    item(item) {
      const ended = sum.take(item.entryId, item);
      if (ended) weight += weightOf(ended);
      addTopics(topics, item);
    },
    entry({ id, hash: stored, event, detail }, hash) {
      const next = found.head.id + 1;
      if (id > written.id && found.head.id === written.id) broken = { kind: "added", entry: id };
      else if (hash !== stored) broken = id > next ? { kind: "missing", entry: next } : { kind: "altered", entry: id };
      if (broken) return false;
      found.head = { id, hash };
      found.entries += 1;
      found.hasGiven ||= id === given?.id && hash === given.hash;
      for (const topic of topics) filings.push([topic, id]);
      topics.clear();
      if (event === "restore")
        restores.push({ entry: id, madeAt: String((JSON.parse(detail ?? "{}") as Detail).about?.madeAt) });
      return true;
    },
    async flush() {
      const gathered = filings.splice(0);
      unfiled ??= await firstUnfiled(connection, gathered);
    },
  });
  if (found.head.id < written.id) broken ??= { kind: "missing", entry: found.head.id + 1 };
  if (found.head.hash !== written.hash) broken ??= { kind: "altered", entry: found.head.id };
  for (const span of sum.open.values()) weight += weightOf(span);
  return { ...found, restores, broken, unfiled, sum, weight };
}

/** Checks the database as of one moment, and holds up nobody. */
export async function verifyDatabase(connection: Connection, given?: Head): Promise<Verification> {
  await connection.beginReading();
  const { head, entries, restores, broken, unfiled, hasGiven, sum, weight } = await followChain(connection, given);
  // What a broken chain adds up to means nothing.
  if (broken) return { head, entries, restores, problems: [broken] };
  const problems: Problem[] = [];
  if (given && !hasGiven) problems.push({ kind: "head", entry: given.id });
  if (unfiled !== undefined) problems.push({ kind: "unfiled", entry: unfiled });
  if (weight !== (await weightOfStored(connection))) problems.push({ kind: "spans" });
  const differences = await compareRights(connection, sum.open);
  if (differences.count > 0) problems.push({ kind: "rights", ...differences });
  return { head, entries, restores, problems };
}

export async function saveVerification(tx: Db, at: number, verification: Verification): Promise<void> {
  const row = { at: new Date(at), result: JSON.stringify(verification) };
  await tx.verification.upsert({ where: { id: 1 }, create: { id: 1, ...row }, update: row });
}

export async function findVerification(db: Db): Promise<(Verification & { at: number }) | null> {
  const row = await db.verification.findUnique({ where: { id: 1 } });
  return row && { ...(JSON.parse(row.result) as Verification), at: row.at.getTime() };
}
