import { createServer, type IncomingMessage, type Server, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { PACKAGE_DIR } from "@/lib/runtime/package-dir";

export type Handler = (request: IncomingMessage, response: ServerResponse) => Promise<void>;

const OWN_ADDRESS = new Map([
  ["0.0.0.0", "127.0.0.1"],
  ["::", "::1"],
]);

/** Next.js, for a server that is listening already. */
export async function startPages(server: Server, dev: boolean): Promise<Handler> {
  Object.assign(process.env, { NODE_ENV: dev ? "development" : "production", NEXT_TELEMETRY_DISABLED: "1" });
  const { default: next } = await import("next");
  const { address, port } = server.address() as AddressInfo;
  const app = next({
    dev,
    dir: PACKAGE_DIR,
    // After an action it fetches the next page from here, with the user's cookie. Untold, it would ask localhost:3000.
    hostname: OWN_ADDRESS.get(address) ?? address,
    port,
    // It takes over this server's upgrade requests, past all our checks. Only development needs any.
    httpServer: dev ? server : createServer(),
  });
  await app.prepare();
  return app.getRequestHandler();
}
