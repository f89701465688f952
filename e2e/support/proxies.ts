import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { request } from "node:http";
import { createServer as createTlsServer } from "node:https";
import { connect, createServer, type AddressInfo, type Socket } from "node:net";

/** The proxy's address as the console sees it. Clients are at 127.0.0.1. */
export const PROXY_ADDRESS = "127.0.0.2";

/** Ends TLS and passes requests on under another Host, as nginx does unless told otherwise. Set `target` before use. */
export async function startTlsProxy({ forwardsHost }: { forwardsHost: boolean }) {
  const request509 = "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=localhost -keyout -";
  const pem = execFileSync("openssl", request509.split(" "), { stdio: "pipe" });
  const server = createTlsServer({ key: pem, cert: pem }, (asked, answer) => {
    const headers = {
      ...asked.headers,
      host: "upstream.invalid",
      "x-forwarded-for": asked.socket.remoteAddress,
      ...(forwardsHost && { "x-forwarded-host": asked.headers.host, "x-forwarded-proto": "https" }),
    };
    const options = { method: asked.method, path: asked.url, headers, localAddress: PROXY_ADDRESS };
    const passed = request(proxy.target, options, (reply) =>
      reply.pipe(answer.writeHead(reply.statusCode, reply.headers)),
    );
    asked.pipe(passed.on("error", () => answer.destroy()));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const proxy = {
    url: `https://localhost:${(server.address() as AddressInfo).port}`,
    target: "",
    stop: () => server.close().closeAllConnections(),
  };
  return proxy;
}

/** Stands between the console and PostgreSQL, so that the line can be cut, or go silent. */
export async function startRelay(databaseUrl: string) {
  const url = new URL(databaseUrl);
  let port = Number(url.port);
  const sockets = new Set<Socket>();
  const lost = new Set<Socket>();
  let lostAt: string | undefined;
  let line: "up" | "cut" | "silent" = "up";
  let fatal: string | undefined;

  function set(next: typeof line) {
    [line, fatal] = [next, undefined];
    if (line !== "silent") for (const socket of sockets) socket.destroy();
  }
  function pass(from: Socket, to: Socket) {
    sockets.add(from);
    from.on("error", () => undefined).on("close", () => sockets.delete(from) && !lost.has(from) && to.destroy());
    from.on("data", (data) => {
      if (fatal && data.includes(fatal)) set("cut");
      if (lostAt && data.includes(lostAt)) {
        lost.add(from).add(to);
        lostAt = undefined;
      }
      if (line === "up" && !lost.has(from)) to.write(data);
    });
  }
  const server = createServer({ noDelay: true }, (client) => {
    if (line === "cut") return void client.destroy();
    const database = connect({ port, host: "127.0.0.1", noDelay: true });
    pass(client, database);
    pass(database, client);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  url.port = String((server.address() as AddressInfo).port);
  return {
    url: url.href,
    set,
    /** Cuts the line instead of passing on the next message that holds this text. */
    cutAt: (text: string) => void (fatal = text),
    /** The one connection that next sends this text goes silent, and neither end learns that the other has closed it. */
    loseAt: (text: string) => void (lostAt = text),
    /** As a balancer does after a failover. */
    leadTo(otherUrl: string) {
      port = Number(new URL(otherUrl).port);
      set("up");
    },
    stop: () => void (set("cut"), server.close()),
  };
}
