import { Catalog } from "@/lib/core/model/catalog";
import { Refused } from "@/lib/core/model/refusal";
import { TABLES } from "@/lib/core/model/scope";
import { isUnreachable } from "@/lib/iotdb/reasons";
import { readBelow, readMatching, readNamed } from "@/lib/iotdb/schema";
import { readTables } from "@/lib/iotdb/tables";
import type { Schema } from "@/lib/runtime/runtime";
import { findServer } from "@/lib/store/server";
import type { Link } from "./link";
import { isOutage, problemOf } from "./watch";

/** Long enough for paging through one node's children, short enough that a new series is there on the next look. */
const KEPT_MS = 3000;
/** An answer that was slow to come is kept for this many times as long as it took. */
const KEPT_PER_READ = 30;

/** The server's schema, read as it is asked for. After `forget`, all of it is read anew. */
export function liveSchema({ client, store, ledger }: Link): Schema & { readonly forget: () => void } {
  const recent = new Map<string, Promise<Catalog>>();
  let lastTables: Catalog | undefined;

  /** A server that is known to be down is not asked: each node of the tree would wait for the time-out. */
  async function kept(key: string, read: () => Promise<Catalog>, perRead = 0): Promise<Catalog> {
    const problem = problemOf(await findServer(store.read));
    if (isOutage(problem)) throw new Refused(problem);
    const [catalog, startedAt] = [recent.get(key) ?? read(), Date.now()];
    const forget = (): boolean => recent.get(key) === catalog && recent.delete(key);
    const keep = (): unknown => setTimeout(forget, Math.max(KEPT_MS, (Date.now() - startedAt) * perRead)).unref();
    if (!recent.has(key)) catalog.then(keep, forget);
    recent.set(key, catalog);
    return catalog;
  }

  /** While the server is down, people look at the mirror, and with it at the tables as they were last read. */
  async function tables(): Promise<Catalog> {
    if (!ledger.state.vocabulary.tableGlobals) return new Catalog(TABLES);
    try {
      return (lastTables = await kept("tables", () => readTables(client), KEPT_PER_READ));
    } catch (error) {
      if (lastTables && isUnreachable(error)) return lastTables;
      throw error;
    }
  }

  return {
    below: (parent) => kept(`below ${parent}`, () => readBelow(client, parent)),
    named: (text) => kept(`named ${text}`, () => readNamed(client, text)),
    matching: (patterns) => readMatching(client, patterns),
    tables,
    forget: () => recent.clear(),
  };
}
