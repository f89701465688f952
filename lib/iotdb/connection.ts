import net from "node:net";
import tls from "node:tls";
import thrift from "thrift";
import { printAddress, type Address, type Endpoint } from "./endpoint";
import { refuse } from "./reasons";
import { decoder, encode, type Message, type Protocol, type Struct, type Value } from "./wire";

const { MessageType } = thrift.Thrift;

interface Waiting {
  readonly resolve: (result: Value | undefined) => void;
  readonly reject: (error: Error) => void;
}

/** One socket. Calls may overlap: the server answers them in order. After any fault it is closed for good. */
export class Connection {
  readonly address: string;
  private readonly socket: net.Socket;
  private readonly waiting: Waiting[] = [];
  private timer: NodeJS.Timeout | undefined;
  private fault: Error | undefined;

  constructor(
    private readonly endpoint: Endpoint,
    { host, port }: Address,
    private readonly protocol: Protocol,
  ) {
    const address = (this.address = printAddress({ host, port }));
    const servername = net.isIP(host) ? undefined : host;
    const socket = endpoint.tls ? tls.connect({ host, port, servername, ca: endpoint.ca }) : net.connect(port, host);
    const decode = decoder(protocol, (message) => this.receive(message));
    this.socket = socket.setNoDelay().setKeepAlive(true, 30_000);
    socket.on("close", () => this.close());
    socket.on("error", ({ code = "" }: NodeJS.ErrnoException) => {
      const distrusted = socket instanceof tls.TLSSocket && Boolean(socket.authorizationError);
      this.fail(refuse(distrusted ? "certificate" : "unreachable", { address, reason: code }));
    });
    socket.on("data", (bytes: Buffer) => {
      try {
        decode(bytes);
      } catch {
        this.fail(refuse("notIotdb", { address }));
      }
    });
  }

  get isOpen(): boolean {
    return this.fault === undefined;
  }

  call(name: string, args: Struct = {}): Promise<Value | undefined> {
    if (this.fault) return Promise.reject(this.fault);
    return new Promise((resolve, reject) => {
      if (this.waiting.push({ resolve, reject }) === 1) this.watch();
      this.socket.write(encode(this.protocol, { name, type: MessageType.CALL, body: args }));
    });
  }

  close(reason = "ECONNRESET"): void {
    if (this.isOpen) this.fail(refuse("unreachable", { address: this.address, reason }));
  }

  private receive({ type, body }: Message): void {
    if (type !== MessageType.REPLY) return this.fail(refuse("notIotdb", { address: this.address }));
    this.waiting.shift()?.resolve(body[0]);
    this.watch();
  }

  /** Gives the oldest call its time, from when the one before it was answered. */
  private watch(): void {
    clearTimeout(this.timer);
    if (this.waiting.length > 0) this.timer = setTimeout(() => this.close("ETIMEDOUT"), this.endpoint.timeoutMs);
  }

  private fail(fault: Error): void {
    this.fault ??= fault;
    clearTimeout(this.timer);
    this.socket.destroy();
    for (const { reject } of this.waiting.splice(0)) reject(this.fault);
  }
}
