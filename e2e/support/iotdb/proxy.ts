import { once } from "node:events";
import { connect, createServer, type Socket } from "node:net";
import { parseUrl } from "@/lib/iotdb/endpoint";
import { decoder, textOf } from "@/lib/iotdb/wire";
import { listen } from "./listen";

async function* framesOf(socket: Socket) {
  let held = Buffer.alloc(0);
  for await (const bytes of socket) {
    held = Buffer.concat([held, bytes]);
    while (held.length >= 4 && held.length >= 4 + held.readInt32BE()) {
      const length = 4 + held.readInt32BE();
      yield held.subarray(0, length);
      held = held.subarray(length);
    }
  }
}

function statementIn(frame: Buffer) {
  let sql: string | undefined;
  decoder("binary", ({ name, body }) => (sql = name === "executeStatement" ? textOf(body[1][2]) : undefined))(frame);
  return sql;
}

/** `request` loses the statement, `reply` lets the server carry it out and loses the answer. */
type Moment = "request" | "reply";

/** Stands between a console and its server. Stop it when done. */
export async function proxyTo(url: string) {
  const [{ host, port }] = parseUrl(url).addresses;
  const control = {
    isDown: false,
    /** Sees each statement before it goes on, and its answer before that comes back. It may wait, or call `cut`. */
    at: undefined as ((moment: Moment, sql: string) => unknown) | undefined,
    /** Breaks every connection; with `stayDown`, new ones too, until `isDown` is cleared. */
    cut(stayDown = false) {
      control.isDown = stayDown;
      server.hangUp();
    },
  };

  async function relay(client: Socket, upstream: Socket) {
    await once(upstream, "connect");
    const replies = framesOf(upstream);
    for await (const frame of framesOf(client)) {
      const sql = statementIn(frame);
      if (sql && !client.destroyed) await control.at?.("request", sql);
      if (client.destroyed) return;
      upstream.write(frame);
      const { value } = await replies.next();
      if (sql) await control.at?.("reply", sql);
      client.write(value);
    }
  }

  const server = await listen(
    createServer({ noDelay: true }, (client) => {
      if (control.isDown) return client.destroy();
      const upstream = connect({ host, port, noDelay: true }).on("error", () => undefined);
      relay(client, upstream)
        .catch(() => undefined)
        .finally(() => [client, upstream].forEach((socket) => socket.destroy()));
    }),
  );
  return Object.assign(control, server);
}
