import { z } from "zod";
import { FORMATS, type FormatName, type WebhookEvent } from "./formats";

export interface Webhook {
  /** For WeCom and Slack this is the secret, so no problem repeats it. */
  readonly url: string;
  readonly secret: string | undefined;
  readonly format: FormatName;
}

const WAIT_MS = 15_000;
const GONE = 410;

const chatReply = z.object({ errcode: z.number(), errmsg: z.string(), code: z.number(), msg: z.string() }).partial();

async function problemIn(response: Response, verdict: "errcode" | "code" | undefined): Promise<string | undefined> {
  if (!response.ok || !verdict) {
    await response.body?.cancel();
    return response.ok ? undefined : `HTTP ${response.status}`;
  }
  const reply = chatReply.safeParse(await response.json().catch(() => undefined)).data;
  if (reply?.[verdict] === undefined) return `HTTP ${response.status} without ${verdict}`;
  return reply[verdict] === 0 ? undefined : `${verdict} ${reply[verdict]}: ${reply.errmsg ?? reply.msg ?? ""}`;
}

/** Posts one event. Returns why it was not taken, if it was not. */
export async function postEvent({ url, secret, format }: Webhook, event: WebhookEvent, now: number) {
  const { post, verdict } = FORMATS[format];
  const { body, headers, query = {} } = post(event, secret, now);
  const target = new URL(url);
  for (const [name, value] of Object.entries(query)) target.searchParams.set(name, value);
  try {
    const response = await fetch(target, {
      method: "POST",
      headers: { "content-type": "application/json", ...headers },
      body,
      // The operator named one address, and its answer must not be able to name another.
      redirect: "manual",
      signal: AbortSignal.timeout(WAIT_MS),
    });
    const problem = await problemIn(response, verdict);
    return problem === undefined ? undefined : { problem, isFinal: response.status === GONE };
  } catch (error) {
    const { name, cause } = error as Error & { cause?: { code?: string } };
    return { problem: cause?.code ?? name, isFinal: false };
  }
}
