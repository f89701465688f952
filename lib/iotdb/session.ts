import { refusalIn } from "@/lib/core/model/refusal";
import type { Dialect } from "@/lib/core/model/scope";
import { Connection } from "./connection";
import { rowsIn, type Cell } from "./data-set";
import type { Address, Endpoint } from "./endpoint";
import { refuse } from "./reasons";
import { listOf, structOf, textOf, type Protocol, type Struct, type Value } from "./wire";

export interface Account {
  readonly user: string;
  readonly password: string;
}

export interface Status {
  /** 200 for every kind of success. */
  readonly code: number;
  /** The server's own words. They may repeat the statement, password and all. */
  readonly message: string;
}

export interface Answer extends Status {
  /** Of the server that gave it. */
  readonly version: string;
  readonly columns: readonly string[];
  readonly types: readonly string[];
  readonly rows: readonly (readonly Cell[])[];
}

export const OK = 200;
const REDIRECTED = 400;
const NOT_SIGNED_IN = 802;
const PROTOCOL_V3 = 2;
const PAGE_ROWS = 5000;

function statusOf(value: Value | undefined): Status {
  const status = structOf(value);
  const parts = listOf(status[3]).map(statusOf);
  const code = status[1] === REDIRECTED ? OK : Number(status[1]);
  return parts.find((part) => part.code !== OK) ?? { code, message: textOf(status[2]) };
}

/** 801 is a wrong password; 2.0.7 has other codes for an unknown user and a locked one. */
const isAboutTheAccount = (code: number): boolean => code >= 800 && code < 900;

/** Whether a change was surely made or surely refused. After a time-out or an inner fault, only reading back tells. */
export const isConclusive = ({ code }: Status): boolean => code === OK || code === 303 || (code >= 700 && code < 900);

/** How a DataNode says that it cannot reach its ConfigNode, which keeps the rights and the databases. */
const isCutOff = ({ code, message }: Status, sql: string): boolean =>
  (code === 301 && sql.startsWith("LIST")) || (code === 305 && message.includes("TException"));

const unavailable = ({ address }: Connection, { code, message }: Status): Error =>
  refuse("unavailable", { address, reason: `${code} ${message.split("-->").at(-1)}` });

/** 1.3 and later 1.x, or 2.x. A build without a version number is judged by its answers. */
const isSupported = (version: string): boolean => /^(?:1\.[3-9]|2\.|UNKNOWN$)/.test(version);

async function greet(endpoint: Endpoint, address: Address, protocol: Protocol): Promise<[Connection, string]> {
  const connection = new Connection(endpoint, address, protocol);
  try {
    return [connection, textOf(structOf(await connection.call("getProperties"))[1])];
  } catch (error) {
    // A server hangs up on the protocol that it does not speak.
    if (protocol === "compact" || refusalIn(error)?.values.reason !== "ECONNRESET") throw error;
    return greet(endpoint, address, "compact");
  }
}

/** One account, signed in on one connection. */
export class Session {
  /** Statements that have not been answered yet. */
  load = 0;

  private constructor(
    readonly connection: Connection,
    readonly address: Address,
    readonly dialect: Dialect,
    readonly version: string,
    private readonly ids: { session: Value | undefined; statement: Value | undefined },
    private readonly timeoutMs: number,
  ) {}

  static async open(
    endpoint: Endpoint,
    address: Address,
    { user, password }: Account,
    dialect: Dialect = "tree",
  ): Promise<Session> {
    const [connection, version] = await greet(endpoint, address, "binary");
    try {
      if (!isSupported(version)) throw refuse("unsupported", { address: connection.address, version });
      const configuration = new Map(Object.entries({ version: "V_1_0", sql_dialect: dialect }));
      const request = { 1: PROTOCOL_V3, 2: "UTC", 3: user, 4: password, 5: configuration };
      const reply = structOf(await connection.call("openSession", { 1: request }));
      const status = statusOf(reply[1]);
      if (isAboutTheAccount(status.code)) throw refuse("credentials", { address: connection.address, user });
      if (status.code !== OK) throw unavailable(connection, status);
      const statement = await connection.call("requestStatementId", { 1: reply[3] });
      return new Session(connection, address, dialect, version, { session: reply[3], statement }, endpoint.timeoutMs);
    } catch (error) {
      connection.close();
      throw error;
    }
  }

  /** The server's answer, with all its pages. A refusal is an answer too: only a lost connection throws. */
  async run(sql: string): Promise<Answer> {
    const { session, statement } = this.ids;
    this.load += 1;
    try {
      const request = { 1: session, 2: sql, 3: statement, 4: PAGE_ROWS, 5: BigInt(this.timeoutMs) };
      const reply = await this.call("executeStatement", request);
      const answer = await this.readPages(sql, reply);
      // Nothing depends on this reply, and a connection that fails here tells its next caller.
      if (reply[7]) this.call("closeOperation", { 1: session, 2: reply[2], 3: statement }).catch(() => undefined);
      return answer;
    } finally {
      this.load -= 1;
    }
  }

  /** As `run`, for a statement that changes nothing. It also throws if the node cannot answer for its cluster. */
  async ask(sql: string): Promise<Answer> {
    const answer = await this.run(sql);
    if (isCutOff(answer, sql)) throw unavailable(this.connection, answer);
    return answer;
  }

  async close(): Promise<void> {
    await this.call("closeSession", { 1: this.ids.session }).catch(() => undefined);
    this.connection.close();
  }

  private async call(name: string, request: Struct): Promise<Struct> {
    return structOf(await this.connection.call(name, { 1: request }));
  }

  private async readPages(sql: string, first: Struct): Promise<Answer> {
    const [columns, types] = [listOf(first[3]).map(textOf), listOf(first[6]).map(textOf)];
    // The values may come in another order than the columns, and only once for two columns of one name.
    const places = first[9] instanceof Map ? first[9] : undefined;
    const layout = types.map((type, i) => [type, Number(places?.get(columns[i] ?? "") ?? i)] as const);
    let status = statusOf(first[1]);
    const pages = [rowsIn(structOf(first[7]), layout)];
    // The server fills every page but the last.
    while (status.code === OK && (pages.at(-1)?.length ?? 0) >= PAGE_ROWS) {
      const next = await this.call("fetchResults", { 1: this.ids.session, 2: sql, 3: PAGE_ROWS, 4: first[2], 5: true });
      status = statusOf(next[1]);
      pages.push(next[2] === true ? rowsIn(structOf(next[4]), layout) : []);
    }
    if (status.code === NOT_SIGNED_IN) {
      this.connection.close();
      throw refuse("unreachable", { address: this.connection.address, reason: status.code });
    }
    return { ...status, version: this.version, columns, types, rows: status.code === OK ? pages.flat() : [] };
  }
}
