import { refuse } from "./reasons";
import type { Runtime } from "./runtime";

/** A database that has gone silent must not leave a load balancer waiting too. */
const PATIENCE_MS = 5000;

/** A request's first read. If it fails the database is out of reach, and the request is refused with 503. */
export async function firstRead<T>({ log }: Pick<Runtime, "log">, read: Promise<T>): Promise<T> {
  try {
    return await read;
  } catch (error) {
    log.error({ err: error }, "the database does not answer");
    throw refuse("unavailable");
  }
}

/** Ready means that the database answers now and takes writes, and that the index has caught up with it. */
export async function health(runtime: Runtime): Promise<{ status: "ok"; mode: string }> {
  let timer: NodeJS.Timeout | undefined;
  const silence = new Promise((_, reject) => {
    timer = setTimeout(() => reject(new Error(`No answer in ${PATIENCE_MS} ms`)), PATIENCE_MS);
  });
  const ready = Promise.all([runtime.ledger.current(), runtime.store.requireWritable()]);
  await firstRead(runtime, Promise.race([ready, silence])).finally(() => clearTimeout(timer));
  return { status: "ok", mode: runtime.backend.mode };
}
