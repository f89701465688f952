import { valueIn } from "@/lib/runtime/settings";
import { ask, askPassword, isInteractive, plain } from "../terminal";

export interface ConsoleOptions {
  readonly url?: string;
  readonly user?: string;
}

async function errorIn(response: Response): Promise<Error> {
  const { code = response.status, message = "" } = (await response.json()) as { code?: number; message?: string };
  return new Error(`${plain(message)} (${code})`);
}

/** A running console's API. */
export class ConsoleClient {
  constructor(
    private readonly url: string,
    private readonly token?: string,
  ) {}

  /** Answers with a refusal too. Throws only if what answers is no console. */
  async send(method: string, route: string, body?: string | Uint8Array<ArrayBuffer>): Promise<Response> {
    const headers = this.token ? { authorization: `Bearer ${this.token}` } : undefined;
    // A redirect would carry the password to wherever it points.
    const response = await fetch(`${this.url}/api/v1/${route}`, { method, headers, body, redirect: "manual" }).catch(
      ({ cause }: { cause?: NodeJS.ErrnoException }) => {
        throw new Error(`No console answers at ${this.url} (${cause?.code ?? cause?.message ?? "no reason given"}).`);
      },
    );
    const type = response.headers.get("content-type") ?? "";
    if (response.ok ? !type.includes("html") : type.includes("json")) return response;
    throw new Error(`${this.url} answered ${response.status}, and not as a console does. Check the address.`);
  }

  /** Throws a refusal's message. */
  async require(method: string, route: string, body?: string | Uint8Array<ArrayBuffer>): Promise<Response> {
    const response = await this.send(method, route, body);
    if (response.ok) return response;
    throw await errorIn(response);
  }

  async post<Reply>(route: string, input: object): Promise<Reply> {
    return (await (await this.require("POST", route, JSON.stringify(input))).json()) as Reply;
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
  const { token, needs } = (await response.clone().json()) as { token?: string; needs?: string };
  if (token) return token;
  if (needs !== "code") throw await errorIn(response);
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
    // fetch would quote a header that it cannot send.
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
    await client.send("DELETE", "sessions").catch(() => undefined);
  }
}
