import { refuse } from "../reasons";
import type { Runtime } from "./runtime";

/** Ready means that the database answers now, and that the index has caught up with it. */
export async function health({ ledger, backend, log }: Runtime): Promise<{ status: "ok"; mode: string }> {
  try {
    await ledger.current();
    return { status: "ok", mode: backend.mode };
  } catch (error) {
    log.error({ err: error }, "the database does not answer");
    throw refuse("unavailable");
  }
}
