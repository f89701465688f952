import { collectDefaultMetrics, Counter, Gauge, Histogram, Registry } from "prom-client";
import { attemptAsync } from "@/lib/core/model/refusal";
import { lastRunIn, OUTCOMES } from "@/lib/services/directory/runs";
import { readSync } from "@/lib/store/directory";
import { countEntries, lastEntryId } from "@/lib/store/totals";
import { health } from "@/lib/runtime/health";
import type { Runtime } from "@/lib/runtime/runtime";

export interface Metrics {
  readonly requests: Histogram<"route" | "status">;
  /** Everything as of now, in Prometheus's text format. No name, path or address is among it. */
  scrape(): Promise<string>;
}

export async function openMetrics(runtime: Runtime): Promise<Metrics> {
  const { store, ledger } = runtime;
  const register = new Registry();
  collectDefaultMetrics({ register });
  const named = (name: string, help: string) => ({ name: `grantree_${name}`, help, registers: [register] });
  const up = new Gauge(named("database_up", "1 if the database answered this scrape, 0 if not"));
  const users = new Gauge(named("users", "Users, the administrator among them"));
  const roles = new Gauge(named("roles", "Roles"));
  const revision = new Gauge(named("revision", "The revision of the rights that this instance answers by"));
  const entries = new Counter({
    ...named("history_entries_total", "History entries that any instance has written since this one started"),
    labelNames: ["event", "outcome"],
  });
  const lastSync = new Gauge({
    ...named("directory_last_sync_timestamp_seconds", "When the last sync with the directory ended, by its outcome"),
    labelNames: ["outcome"],
  });
  let counted = await lastEntryId(store.read);

  async function countNewEntries(): Promise<void> {
    const lte = await lastEntryId(store.read);
    const gt = counted;
    counted = lte;
    for (const { count, ...labels } of await countEntries(store.read, { gt, lte })) entries.inc(labels, count);
  }

  async function noteLastSync(): Promise<void> {
    const row = await readSync(store.read);
    const run = lastRunIn(row);
    if (!run) return;
    for (const outcome of OUTCOMES) lastSync.set({ outcome }, outcome === run.outcome ? run.at / 1000 : 0);
    lastSync.set({ outcome: "done" }, (row.succeededAt?.getTime() ?? 0) / 1000);
  }

  return {
    requests: new Histogram({
      ...named("request_seconds", "Time taken to answer requests"),
      labelNames: ["route", "status"],
      buckets: [0.001, 0.005, 0.025, 0.1, 0.5, 2.5, 10, 60],
    }),
    async scrape() {
      const { ok } = await attemptAsync(() => health(runtime));
      if (ok) await countNewEntries().then(noteLastSync);
      up.set(Number(ok));
      users.set(ledger.state.users.size);
      roles.set(ledger.state.roles.size);
      revision.set(ledger.version.revision);
      return register.metrics();
    },
  };
}
