import { AsyncLocalStorage } from "node:async_hooks";
import { format, stripVTControlCharacters } from "node:util";
import { destination, pino, stdTimeFunctions, type Logger } from "pino";
import type { Settings } from "@/lib/runtime/settings";

export const requestIds = new AsyncLocalStorage<string>();

/** JSON lines on standard output. Each line that a request causes has that request's id. */
export const createLog = (settings: Settings): Logger =>
  pino(
    {
      level: settings.GRANTREE_LOG_LEVEL,
      timestamp: stdTimeFunctions.isoTime,
      formatters: { level: (level) => ({ level }) },
      mixin: () => ({ request: requestIds.getStore() }),
    },
    // A log on a full disk must not stop the checks. Lines wait, up to a limit, until there is room.
    destination({ sync: true, maxLength: 2 ** 24 }).on("error", () => undefined),
  );

/** Next.js reports through the console, in plain text. From here on that goes into the log. */
export function logConsole(log: Logger): void {
  const at =
    (level: "debug" | "warn" | "error") =>
    (...parts: unknown[]): void =>
      log[level](stripVTControlCharacters(format(...parts)));
  Object.assign(console, { log: at("debug"), warn: at("warn"), error: at("error") });
}
