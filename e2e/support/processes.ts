import { execFile } from "node:child_process";
import { once } from "node:events";
import { request } from "node:http";
import { text } from "node:stream/consumers";
import { inject, onTestFinished } from "vitest";
import { cleanEnv, COMMAND, startServer } from "./server";

export const hasPostgres = inject("postgresUrl") !== undefined;

export const DATABASES = [
  { database: "sqlite", skip: false },
  { database: "postgresql", skip: !hasPostgres },
];

/** `grantree serve`, until the test ends. */
export async function serve(...given: Parameters<typeof startServer>) {
  const server = await startServer(...given);
  onTestFinished(async () => void (await server.stop("SIGKILL")));
  return server;
}

/** Runs another of the `grantree` commands to its end. */
export const grantree = (env: Record<string, string>, args: string[], input = "", command = COMMAND) =>
  new Promise<{ code: number; output: string }>((resolve) => {
    const child = execFile(process.execPath, [command, ...args], { env: { ...cleanEnv(), ...env } }, (_, out, errors) =>
      resolve({ code: child.exitCode, output: out + errors }),
    );
    child.stdin.end(input);
  });

/** A request with what `fetch` does not allow: any Host, any target, another source address. */
export async function rawRequest(url: string, options: object, body?: string) {
  const [reply] = await once(request(url, { agent: false, ...options }).end(body), "response");
  return { status: reply.statusCode, headers: reply.headers, text: await text(reply) };
}

/** Posts the sign-in form as a browser without scripts does. */
export async function postSignInForm(url: string, fields: Record<string, string>, headers = {}, chunked = false) {
  const page = await (await fetch(`${url}/sign-in`)).text();
  const body = new FormData();
  for (const [, name, value = ""] of page.matchAll(/<input type="hidden" name="([^"]+)"(?: value="([^"]*)")?/g)) {
    body.set(name, value.replaceAll("&quot;", '"'));
  }
  for (const [name, value] of Object.entries(fields)) body.set(name, value);
  const form = new Response(body);
  return fetch(`${url}/sign-in`, {
    method: "POST",
    body: chunked ? form.body : await form.blob(),
    duplex: "half",
    headers: { origin: url, "content-type": form.headers.get("content-type"), ...headers },
    redirect: "manual",
  });
}
