import { randomUUID } from "node:crypto";
import { createServer, type Socket } from "node:net";
import tls from "node:tls";
import thrift from "thrift";
import { decoder, encode, textOf, type Protocol } from "@/lib/iotdb/wire";
import { directly } from "./direct";
import { listen } from "./listen";
import { scriptFor } from "./script";
import { RECORDED, table, type Dialect, type Reply } from "./script-words";

const TYPES = { boolean: "BOOLEAN", number: "INT64" };

function bytesOf(cell, type) {
  if (cell === null) return Buffer.alloc(0);
  if (typeof cell === "boolean") return Buffer.from([Number(cell)]);
  const head = Buffer.alloc(type === "INT64" ? 8 : 4);
  head.writeUInt32BE(typeof cell === "number" ? cell : Buffer.byteLength(cell), head.length - 4);
  return typeof cell === "number" ? head : Buffer.concat([head, Buffer.from(cell)]);
}

function dataSet(types: string[], rows: unknown[][]) {
  function bitmap(column: number) {
    const bits = Buffer.alloc((rows.length >> 3) + 1);
    rows.forEach((row, i) => (bits[i >> 3] |= row[column] === null ? 0 : 0x80 >> (i & 7)));
    return bits;
  }
  const values = types.map((type, column) => Buffer.concat(rows.map((row) => bytesOf(row[column], type))));
  return { 1: Buffer.alloc(8 * rows.length), 2: values, 3: types.map((_, column) => bitmap(column)) };
}

interface Options {
  dialect?: Dialect;
  version?: string;
  protocol?: Protocol;
  tls?: { key: string; cert: string };
}

/** A Thrift server that answers as `script.ts` says. It has `directly`'s methods too. */
export async function startScripted({
  dialect = "2.0.7",
  version = RECORDED[dialect],
  protocol = "binary",
  ...options
}: Options = {}) {
  const script = scriptFor(dialect);
  const stage = {
    clusterId: randomUUID() as string,
    heard: [] as { user: string; sql: string }[],
    /** The name in each sign-in. */
    entered: [] as string[],
    /** Answers in the script's place, or holds a statement up; undefined lets the script answer, as does `run`. */
    override: undefined as
      ((sql: string, run: () => Reply) => Reply | undefined | Promise<Reply | undefined>) | undefined,
  };

  function serve(socket: Socket) {
    const results = new Map<bigint, Reply>();
    let [user, model, queries, replied] = ["", "tree", 0n, Promise.resolve()];
    const status = ({ code, message }: Reply) => ({ 1: code, 2: message });
    const page = ({ types, rows }: Reply, size: number) => dataSet(types, rows.splice(0, size));
    const calls = {
      getProperties: () => ({ 1: version }),
      requestStatementId: () => 1n,
      closeOperation: () => ({ 1: 200 }),
      closeSession: () => ({ 1: 200 }),
      openSession(request) {
        [user, model] = [textOf(request[3]), textOf(request[5].get("sql_dialect"))];
        stage.entered.push(user);
        return { 1: status(script.signIn(user, textOf(request[4]))), 3: 1n };
      },
      fetchResults(request) {
        const reply = results.get(request[4]);
        return { 1: { 1: 200 }, 2: reply.rows.length > 0, 4: page(reply, request[3]) };
      },
      async executeStatement(request) {
        const sql = textOf(request[2]);
        stage.heard.push({ user, sql });
        const own = sql === "SHOW CLUSTERID" && table({ ClusterId: "TEXT" }, [[stage.clusterId]]);
        const run = () => own || script.run(user, sql, model);
        const reply = (await stage.override?.(sql, run)) ?? run();
        if (!reply.columns) return { 1: status(reply) };
        const types = reply.types ?? reply.columns.map((_, i) => TYPES[typeof reply.rows[0]?.[i]] ?? "TEXT");
        results.set(++queries, { ...reply, types, rows: [...reply.rows] });
        return { 1: status(reply), 2: queries, 3: reply.columns, 6: types, 7: page(results.get(queries), request[4]) };
      },
    };
    const decode = decoder(protocol, ({ name, body }) => {
      replied = replied.then(async () => {
        const message = { name, type: thrift.Thrift.MessageType.REPLY, body: { 0: await calls[name](body[1]) } };
        socket.write(encode(protocol, message));
      });
    });
    socket.setNoDelay().on("error", () => undefined);
    socket.on("data", (bytes) => {
      try {
        decode(bytes);
      } catch {
        socket.destroy();
      }
    });
  }

  const server = await listen(options.tls ? tls.createServer(options.tls, serve) : createServer(serve));
  const direct = directly(server.url);
  function stop() {
    direct.close();
    server.stop();
  }
  return Object.assign(stage, server, direct, { script, dialect, stop });
}
