import { AsyncLocalStorage } from "node:async_hooks";
import { pino, stdTimeFunctions, type Logger } from "pino";
import type { Settings } from "@/lib/services/runtime/settings";

export const requestIds = new AsyncLocalStorage<string>();

/** JSON lines on standard output. Each line that a request causes has that request's id. */
export const createLog = (settings: Settings): Logger =>
  pino({
    level: settings.GRANTREE_LOG_LEVEL,
    timestamp: stdTimeFunctions.isoTime,
    formatters: { level: (level) => ({ level }) },
    mixin: () => ({ request: requestIds.getStore() }),
  });
