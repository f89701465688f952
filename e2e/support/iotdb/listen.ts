import { once } from "node:events";
import type { AddressInfo, Server, Socket } from "node:net";

/** Starts a server of the test's own on a free port of the loopback. */
export async function listen(server: Server) {
  const sockets = new Set<Socket>();
  server.on("connection", (socket) =>
    sockets.add(socket.on("error", () => undefined).on("close", () => sockets.delete(socket))),
  );
  await once(server.listen(0, "127.0.0.1"), "listening");
  const address = `127.0.0.1:${(server.address() as AddressInfo).port}`;
  const hangUp = () => sockets.forEach((socket) => socket.destroy());
  return {
    address,
    url: `iotdb://${address}`,
    hangUp,
    stop() {
      server.close();
      hangUp();
    },
  };
}
