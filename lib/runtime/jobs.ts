import { claimJob, isJobDue } from "@/lib/store/jobs";
import type { Job, Runtime } from "./runtime";

const TICK_MS = 1000;

/** Runs a job if it is due and no other instance has taken this run. A failure is logged; the next run tries again. */
export async function runIfDue(runtime: Runtime, job: Job): Promise<void> {
  const { store, clock, log } = runtime;
  const everyMs = job.everySeconds * 1000;
  try {
    if (!(await isJobDue(store.read, job.name, clock(), everyMs))) return;
    if (await store.write((tx) => claimJob(tx, job.name, clock(), everyMs))) await job.run(runtime);
  } catch (error) {
    log.error({ err: error, job: job.name }, "timed work failed");
  }
}

/** Starts the timed work. The function returned stops it, and waits for what is running. */
export function startJobs(runtime: Runtime, jobs: readonly Job[]): () => Promise<void> {
  const running = new Map<Job, Promise<void>>();
  const timer = setInterval(() => {
    for (const job of jobs) {
      if (!running.has(job))
        running.set(
          job,
          runIfDue(runtime, job).finally(() => running.delete(job)),
        );
    }
  }, TICK_MS);
  return async () => {
    clearInterval(timer);
    await Promise.all(running.values());
  };
}
