import type { Catalog } from "@/lib/core/model/catalog";
import { passwordsIn } from "@/lib/core/model/command";
import { ADMIN_ID } from "@/lib/core/model/holders";
import { ROOT, type Path } from "@/lib/core/model/path";
import { TABLES } from "@/lib/core/model/scope";
import { loadCatalog } from "@/lib/store/catalog";
import { findPassword } from "@/lib/store/passwords";
import { commitDecision, decide } from "./proposal";
import { Hashes, isPasswordOf } from "./hashes";
import { readConsistently } from "@/lib/runtime/consistent-read";
import type { Backend, BaseRuntime } from "@/lib/runtime/runtime";
import { adoptGeneration } from "./generation";

/** The console's own database is the truth. */
export function standaloneBackend({ settings, store, ledger }: BaseRuntime): Backend {
  adoptGeneration(ledger.state, settings.GRANTREE_GENERATION);

  function catalogUnder(top: Path): () => Promise<Catalog> {
    let cached: { version: string; catalog: Promise<Catalog> } | undefined;
    return () => {
      const version = `${ledger.version.epoch} ${ledger.version.catalogVersion}`;
      if (cached?.version === version) return cached.catalog;
      cached = { version, catalog: loadCatalog(store.read, top) };
      cached.catalog.catch(() => (cached = undefined));
      return cached.catalog;
    };
  }
  const catalog = catalogUnder(ROOT);

  return {
    mode: "standalone",
    schema: { below: catalog, matching: catalog, named: catalog, tables: catalogUnder(TABLES) },
    jobs: [],

    async verifyPassword(name, password) {
      const user = ledger.state.users.get(name);
      const stored = await findPassword(store.read, user?.id ?? -1);
      return (await isPasswordOf(stored?.hash, password)) ? user : undefined;
    },

    refreshUser: () => Promise.resolve(),

    adminHasDefaultPassword: async () => (await findPassword(store.read, ADMIN_ID))?.isDefault === true,

    async carryOut(caller, proposal) {
      const hashes = new Hashes(passwordsIn(proposal.commands), proposal.onProgress);
      // Hashing is slow, so it is done before taking the lock, and only for someone who may set those passwords.
      const early = hashes.needed && (await readConsistently(caller, (each) => decide(each, each.state, proposal)));
      if (early) await hashes.of(early.changes);
      return ledger.write(async (transaction) => {
        const decision = await decide(caller, transaction.state, proposal);
        return commitDecision(transaction, decision, await hashes.of(decision.changes));
      });
    },

    close: () => Promise.resolve(),
  };
}
