import { request, type IncomingMessage } from "node:http";
import { json } from "node:stream/consumers";
import { valueIn } from "@/lib/runtime/environment";
import { ask, askPassword, isInteractive, plain } from "../terminal";

export interface ConsoleOptions {
  readonly url?: string;
  readonly user?: string;
  readonly json?: boolean;
}

/** As long as `fetch` would wait. */
const SILENCE_MS = 300_000;

const isOk = ({ statusCode = 0 }: IncomingMessage): boolean => statusCode >= 200 && statusCode < 300;

export const errorOf = ({ code, message = "" }: { code?: number; message?: string }): Error =>
  new Error(`${plain(message)} (${code})`);

const errorIn = ({ statusCode }: IncomingMessage, reply: unknown): Error =>
  errorOf({ code: statusCode, ...(reply as object) });

/** A running console's API. Not by `fetch`, which takes longer to load than Node.js does to start. */
export class ConsoleClient {
  constructor(
    private readonly url: string,
    private readonly token?: string,
  ) {}

  /** Answers with a refusal too. Throws only if what answers is no console, or a redirect, which would carry the password away. */
  async send(method: string, route: string, body?: string | Uint8Array): Promise<IncomingMessage> {
    const open = this.url.startsWith("https:") ? (await import("node:https")).request : request;
    const headers = this.token ? { authorization: `Bearer ${this.token}` } : {};
    const response = await new Promise<IncomingMessage>((resolve, reject) => {
      const sent = open(`${this.url}/api/v1/${route}`, { method, headers, timeout: SILENCE_MS }, resolve);
      sent.on("timeout", () => sent.destroy(new Error("it has gone silent")));
      sent.on("error", ({ code, message }: NodeJS.ErrnoException) =>
        reject(new Error(`No console answers at ${this.url} (${code ?? message}).`)),
      );
      sent.end(body);
    });
    const type = response.headers["content-type"] ?? "";
    if (isOk(response) ? !type.includes("html") : type.includes("json")) return response;
    response.destroy();
    throw new Error(`${this.url} answered ${response.statusCode}, and not as a console does. Check the address.`);
  }

  /** Throws a refusal's message. */
  async require(method: string, route: string, body?: string | Uint8Array): Promise<IncomingMessage> {
    const response = await this.send(method, route, body);
    if (isOk(response)) return response;
    throw errorIn(response, await json(response));
  }

  async post<Reply>(route: string, input: object): Promise<Reply> {
    return (await json(await this.require("POST", route, JSON.stringify(input)))) as Reply;
  }
}

async function given(value: string | undefined, question: () => Promise<string>, missing: string): Promise<string> {
  if (value) return value;
  if (isInteractive()) return question();
  throw new Error(missing);
}

async function urlOf(options: ConsoleOptions): Promise<string> {
  const text = await given(
    options.url ?? valueIn(process.env, "GRANTREE_URL"),
    () => ask("The console's address: "),
    "Give the console's address with --url or GRANTREE_URL.",
  );
  const url = /^https?:\/\//i.test(text) && URL.canParse(text) ? new URL(text) : undefined;
  if (url && !url.username && !url.password) return url.origin;
  throw new Error(
    "Expected the console's address, such as https://grantree.example.com, with no name or password in it.",
  );
}

/** Asks for a code only if the console says that one is due. */
async function signIn(client: ConsoleClient, user: string, password: string): Promise<string> {
  const response = await client.send("POST", "sessions", JSON.stringify({ user, password }));
  const reply = (await json(response)) as { token?: string; needs?: string };
  if (reply.token) return reply.token;
  if (reply.needs !== "code") throw errorIn(response, reply);
  const code = await given(
    valueIn(process.env, "GRANTREE_CODE"),
    () => ask("Code from the app, or a recovery code: "),
    `${user} has a second factor. Set GRANTREE_CODE, or for a pipeline GRANTREE_TOKEN.`,
  );
  return (await client.post<{ token: string }>("sessions", { user, password, code })).token;
}

/** Works with a token if there is one. Otherwise it signs in, and out again afterwards. */
export async function withConsole<T>(options: ConsoleOptions, work: (client: ConsoleClient) => Promise<T>): Promise<T> {
  const url = await urlOf(options);
  const ready = options.user ? undefined : valueIn(process.env, "GRANTREE_TOKEN");
  if (ready) {
    if (!/^[\w-]+$/.test(ready.trim())) throw new Error("GRANTREE_TOKEN: expected a token as the console gives them.");
    return work(new ConsoleClient(url, ready.trim()));
  }
  const user = await given(
    options.user ?? valueIn(process.env, "GRANTREE_USER"),
    () => ask("User: "),
    "Set GRANTREE_TOKEN, or give a user with --user or GRANTREE_USER.",
  );
  const password = await given(
    valueIn(process.env, "GRANTREE_PASSWORD"),
    () => askPassword(`Password of ${user}:`),
    "Set GRANTREE_PASSWORD or GRANTREE_PASSWORD_FILE. There is no terminal to ask on.",
  );
  const client = new ConsoleClient(url, await signIn(new ConsoleClient(url), user, password));
  try {
    return await work(client);
  } finally {
    // A sign-in that cannot be ended lapses by itself, and must not hide how the work went.
    await client
      .send("DELETE", "sessions")
      .then(json)
      .catch(() => undefined);
  }
}
