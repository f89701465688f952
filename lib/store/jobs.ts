import type { Db } from "./store";

/** Whether a run is due. One that is due further ahead than its interval was set by a clock since put back. */
export async function isJobDue(db: Db, name: string, now: number, everyMs: number): Promise<boolean> {
  const dueAt = (await db.job.findUnique({ where: { name } }))?.dueAt.getTime() ?? now;
  return dueAt <= now || dueAt > now + everyMs;
}

/** Takes the run that is due, so that no other instance does. */
export async function claimJob(tx: Db, name: string, now: number, everyMs: number): Promise<boolean> {
  if (!(await isJobDue(tx, name, now, everyMs))) return false;
  const dueAt = new Date(now + everyMs);
  await tx.job.upsert({ where: { name }, create: { name, dueAt }, update: { dueAt } });
  return true;
}
