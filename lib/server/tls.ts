import { once } from "node:events";
import { createServer, type RequestListener, type Server, type ServerOptions } from "node:http";
import { createServer as createHttpsServer } from "node:https";
import type { AddressInfo } from "node:net";
import { createSecureContext, type SecureContextOptions } from "node:tls";
import type { Runtime } from "@/lib/runtime/runtime";
import { isLoopback, readSettings, type Settings } from "@/lib/runtime/settings";

/** Tried out first, so that a pair which does not fit never replaces one that does. */
function pairIn({ GRANTREE_TLS_CERT: cert, GRANTREE_TLS_KEY: key }: Settings): SecureContextOptions {
  const pair = { cert, key, minVersion: "TLSv1.2" } as const;
  try {
    createSecureContext(pair);
    return pair;
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw new Error(`GRANTREE_TLS_KEY: expected the unencrypted private key of GRANTREE_TLS_CERT (${code}).`);
  }
}

/** A server of HTTPS if the settings have a certificate, which SIGHUP then reads again, and otherwise of plain HTTP. */
export function createWebServer({ settings, log }: Runtime, options: ServerOptions): Server {
  if (!settings.GRANTREE_TLS_CERT) {
    if (!isLoopback(settings.GRANTREE_HOST)) {
      log.warn(
        "serving plain HTTP beyond loopback, where passwords and tokens can be read on their way: set GRANTREE_TLS_CERT and GRANTREE_TLS_KEY, or let only a TLS proxy reach this port",
      );
    }
    return createServer(options);
  }
  const server = createHttpsServer({ ...options, ...pairIn(settings) });
  process.on("SIGHUP", () => {
    try {
      server.setSecureContext(pairIn(readSettings(process.env)));
      log.info("the certificate was read again");
    } catch (error) {
      log.error({ err: error }, "the certificate could not be read again, and the old one stays in use");
    }
  });
  return server;
}

/**
 * After an action, Next.js fetches the next page from its own server, and could not verify a certificate that is
 * for the public name. So it gets a plain port on loopback, whose `listener` must answer nobody else.
 */
export async function listenForNext(listener: RequestListener): Promise<void> {
  const server = createServer(listener).unref();
  await once(server.listen(0, "127.0.0.1"), "listening");
  process.env.__NEXT_PRIVATE_ORIGIN = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
}
