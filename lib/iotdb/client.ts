import type { Dialect } from "@/lib/core/model/scope";
import type { Endpoint } from "./endpoint";
import { isUnreachable, refuse } from "./reasons";
import { Session, type Account, type Answer } from "./session";

const MAX_SESSIONS = 6;

/** A few sessions of one account, opened as they are needed, at whichever address answers. */
export class Client {
  isClosed = false;
  private sessions: Session[] = [];
  private readonly opening = new Map<Dialect, Promise<Session>>();
  private preferred = 0;

  /** `admit` sees each new session first, and throws if it must not be used. */
  constructor(
    private readonly endpoint: Endpoint,
    private readonly account: Account,
    private readonly admit?: (session: Session) => Promise<void>,
  ) {}

  /** For a statement that changes nothing. If the connection is lost, it is asked once more on a new one. */
  async query(sql: string, dialect: Dialect = "tree"): Promise<Answer> {
    const session = await this.pick("tree");
    try {
      return await (dialect === "tree" ? session : await this.pick(dialect)).ask(sql);
    } catch (error) {
      if (!isUnreachable(error)) throw error;
      // Whatever ended this connection has probably ended the idle ones too, unnoticed.
      for (const each of this.sessions) if (each.load === 0) each.connection.close();
      return (await this.pick(dialect)).ask(sql);
    }
  }

  /** Sends a statement once. If this throws, the server may or may not have carried it out. */
  async send(sql: string, dialect: Dialect = "tree"): Promise<Answer> {
    return (await this.pick(dialect)).run(sql);
  }

  /** Works on a session of any account's own, which is closed afterwards. */
  async as<T>(account: Account, work: (session: Session) => Promise<T>, dialect?: Dialect): Promise<T> {
    const session = await this.open(account, dialect);
    try {
      return await work(session);
    } finally {
      await session.close();
    }
  }

  close(): void {
    this.isClosed = true;
    for (const session of this.sessions) session.connection.close();
  }

  private async pick(dialect: Dialect): Promise<Session> {
    this.sessions = this.sessions.filter(({ connection }) => connection.isOpen);
    const open = this.sessions.filter((session) => session.dialect === dialect);
    const [calmest] = open.toSorted((a, b) => a.load - b.load);
    if (calmest && (calmest.load === 0 || open.length >= MAX_SESSIONS)) return calmest;
    const opening = this.opening.get(dialect) ?? this.add(dialect).finally(() => this.opening.delete(dialect));
    this.opening.set(dialect, opening);
    // A server that limits its sessions may refuse another while those that are open still work.
    return opening.catch((error: unknown) => {
      if (calmest?.connection.isOpen) return calmest;
      throw error;
    });
  }

  private async add(dialect: Dialect): Promise<Session> {
    // A table session cannot ask which cluster it is in, so it goes to a node where a tree session was admitted.
    const session = await (dialect === "tree"
      ? this.open(this.account)
      : Session.open(this.endpoint, (await this.pick("tree")).address, this.account, dialect));
    try {
      if (dialect === "tree") await this.admit?.(session);
      if (this.isClosed) throw refuse("unreachable", { address: session.connection.address, reason: "ECANCELED" });
    } catch (error) {
      session.connection.close();
      throw error;
    }
    this.sessions.push(session);
    return session;
  }

  /** Tries each address in turn, starting with the last that answered. */
  private async open(account: Account, dialect?: Dialect): Promise<Session> {
    const { addresses } = this.endpoint;
    let fault: unknown;
    for (const address of [...addresses.slice(this.preferred), ...addresses.slice(0, this.preferred)]) {
      try {
        const session = await Session.open(this.endpoint, address, account, dialect);
        this.preferred = addresses.indexOf(address);
        return session;
      } catch (error) {
        if (!isUnreachable(error)) throw error;
        fault = error;
      }
    }
    throw fault;
  }
}
