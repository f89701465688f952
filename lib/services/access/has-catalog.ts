import type { Runtime } from "../runtime/runtime";

/** An empty catalogue says that nothing exists only if someone has loaded it so. */
export const hasCatalog = ({ backend, ledger }: Runtime): boolean =>
  backend.mode === "connected" || ledger.version.catalogVersion > 0;
