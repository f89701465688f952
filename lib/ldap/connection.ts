import net from "node:net";
import tls from "node:tls";
import { BindRequest, ExtendedRequest, PagedResultsControl, SearchRequest, type Filter } from "ldapts";
import { refusalIn, type Refused } from "@/lib/core/model/refusal";
import { refuse } from "./reasons";
import { readReplies, type Entry, type Outcome } from "./replies";

export interface Access {
  readonly url: string;
  readonly user: string;
  readonly password: string;
  readonly startTls: boolean;
  readonly ca: string | undefined;
  readonly timeoutMs: number;
}

export interface Search {
  readonly baseDN: string;
  readonly filter: Filter;
  readonly attributes: string[];
}

type OnEntry = (entry: Entry) => void;

/** What slapd allows unless it is told otherwise, and half of what Active Directory does. */
export const PAGE = 500;
const START_TLS = "1.3.6.1.4.1.1466.20037";
const MESSAGE_BYTES = 256 * 1024 * 1024;
const CODES = { done: 0, limits: [3, 4, 11], needTls: [8, 13], noEntry: [10, 32, 34], credentials: 49 };

function failure({ code, message }: Outcome): Refused {
  if (CODES.limits.includes(code)) return refuse("limit", { code });
  if (CODES.needTls.includes(code)) return refuse("needsTls");
  if (code === CODES.credentials) return refuse("credentials");
  return refuse("answer", { code, text: message.replace(/\p{Cc}/gu, " ").slice(0, 300) });
}

/**
 * One connection, one request at a time, and dead for good after any fault. ldapts only writes the requests:
 * its client takes an empty page for the last, and comes back from a broken connection without the bind.
 */
export class Connection {
  private socket: net.Socket;
  private readonly secure: tls.ConnectionOptions;
  private lastId = 0;
  private waiting: { onEntry?: OnEntry; resolve(outcome: Outcome): void; reject(error: unknown): void } | undefined;
  private fault: Error | undefined;

  private constructor(private readonly access: Access) {
    const { protocol, hostname, port } = new URL(access.url);
    const host = hostname.replace(/^\[|\]$/g, "");
    this.secure = { host, ca: access.ca, servername: net.isIP(host) ? undefined : host };
    this.socket = this.listenTo(
      protocol === "ldaps:"
        ? tls.connect({ ...this.secure, port: Number(port || 636) })
        : net.connect({ host, port: Number(port || 389) }),
    );
  }

  /** Binds, does the work, and closes. */
  static async use<T>(access: Access, work: (connection: Connection) => Promise<T>): Promise<T> {
    const connection = new Connection(access);
    try {
      if (access.startTls) await connection.startTls();
      const { user: dn, password } = access;
      const bound = await connection.ask((messageId) => new BindRequest({ messageId, dn, password }));
      if (bound.code !== CODES.done) throw failure(bound);
      return await work(connection);
    } finally {
      connection.socket.destroy();
    }
  }

  /** The entry at `baseDN`, if it is there and passes the filter. */
  async read(search: Search): Promise<Entry | undefined> {
    const found: Entry[] = [];
    const outcome = await this.ask(
      (messageId) => new SearchRequest({ ...search, messageId, scope: "base", timeLimit: 0 }),
      (entry) => found.push(entry),
    );
    if (outcome.code !== CODES.done && !CODES.noEntry.includes(outcome.code)) throw failure(outcome);
    return found[0];
  }

  /** Everything below `baseDN`. It returns only once the server has said that a page was the last, or at `isEnough`. */
  async search(search: Search, onEntry: OnEntry, isEnough = (): boolean => false): Promise<void> {
    let cookie: Buffer | undefined;
    do {
      const controls = [new PagedResultsControl({ value: { size: PAGE, cookie } })];
      const request = (messageId: number) => new SearchRequest({ ...search, messageId, controls, timeLimit: 0 });
      const outcome = await this.ask(request, onEntry);
      if (CODES.noEntry.includes(outcome.code)) throw refuse("noBase", { base: search.baseDN });
      if (outcome.code !== CODES.done) throw failure(outcome);
      if (cookie && !outcome.cookie) throw refuse("cut");
      cookie = outcome.cookie;
    } while (cookie?.length && !isEnough());
  }

  private async startTls(): Promise<void> {
    const { code } = await this.ask((messageId) => new ExtendedRequest({ messageId, oid: START_TLS }));
    if (code !== CODES.done) throw refuse("noTls");
    const socket = this.socket.removeAllListeners("data").setTimeout(0);
    this.socket = this.listenTo(tls.connect({ ...this.secure, socket }));
  }

  private ask(request: (messageId: number) => { write(): Buffer }, onEntry?: OnEntry): Promise<Outcome> {
    return new Promise((resolve, reject) => {
      if (this.fault) return reject(this.fault);
      this.waiting = { onEntry, resolve, reject };
      this.socket.write(request(++this.lastId).write());
    });
  }

  private listenTo(socket: net.Socket): net.Socket {
    const { url, timeoutMs } = this.access;
    let [parts, size, needed] = [new Array<Buffer>(), 0, 0];
    socket.on("data", (part) => {
      parts.push(part);
      size += part.length;
      if (size < needed) return;
      try {
        const left = readReplies(Buffer.concat(parts), (id, reply) => this.take(id, reply));
        [parts, size, needed] = [[left.rest], left.rest.length, left.needed];
        if (needed > MESSAGE_BYTES) throw refuse("garbled", { url });
      } catch (error) {
        this.fail(refusalIn(error) ? (error as Refused) : refuse("garbled", { url }));
      }
    });
    // The first two requests can be StartTLS and the bind. An error that early means that nothing was reached.
    socket.on("error", ({ message }) =>
      this.fail(this.lastId > 2 ? refuse("cut") : refuse("unreachable", { url, cause: message })),
    );
    socket.on("close", () => this.fail(refuse("cut")));
    return socket.setNoDelay().setTimeout(timeoutMs, () => this.fail(refuse("silent", { seconds: timeoutMs / 1000 })));
  }

  private take(id: number, reply: Entry | Outcome): void {
    // The only message that nobody asked for says that the server is hanging up.
    if (id !== this.lastId || !this.waiting) throw refuse("cut");
    if ("dn" in reply) return this.waiting.onEntry?.(reply);
    this.waiting.resolve(reply);
    this.waiting = undefined;
  }

  private fail(fault: Error): void {
    this.fault ??= fault;
    this.waiting?.reject(this.fault);
    this.socket.destroy();
  }
}
