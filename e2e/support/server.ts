import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { splitScript } from "@/lib/sql/script";

export const PASSWORD = "passwd1";
export const COMMAND = path.resolve("dist/grantree.mjs");

/** The environment without any setting of Grantree's, so that a test never touches a real installation. */
export const cleanEnv = () =>
  Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^(GRANTREE_|DATABASE_URL$|PORT$)/.test(name)));

/** A client of the HTTP API. Every user's password is `PASSWORD`, and root's is `root`, unless `passwords` says otherwise. */
function clientFor(url: string, passwords = new Map([["root", "root"]])) {
  const tokens = new Map<string, string>();
  async function send(method: string, route: string, body?: unknown, token?: string) {
    const headers = token ? { authorization: `Bearer ${token}` } : undefined;
    const response = await fetch(`${url}/api/v1/${route}`, {
      method,
      headers,
      body: body === undefined ? undefined : JSON.stringify(body),
    });
    return { status: response.status, headers: response.headers, body: await response.json() };
  }
  async function token(user: string): Promise<string> {
    const password = passwords.get(user) ?? PASSWORD;
    if (!tokens.has(user)) tokens.set(user, (await send("POST", "sessions", { user, password })).body.token);
    return tokens.get(user) ?? "";
  }
  const call = async (method: string, route: string, body?: unknown, user = "root") =>
    send(method, route, body, await token(user));
  return {
    url,
    passwords,
    send,
    token,
    call,
    /** Runs a script and returns the rows of its last statement. Throws if one is refused. */
    async sql(script: string, user = "root") {
      let rows;
      for (const { text } of splitScript(script)) {
        const { body } = await call("POST", "statements", { sql: text }, user);
        if (body.code !== 200) throw new Error(`${text}: ${body.code} ${body.message}`);
        rows = body.rows;
      }
      return rows;
    },
    allowed: async (user: string, privilege: string, onPath: string): Promise<boolean> =>
      (await call("POST", "check", { user, privilege, paths: [onPath] })).body.allowed,
  };
}

/** The built console as a process of its own, on a free port. Without a data folder it gets one that `stop` removes. */
export async function startServer(
  env: Record<string, string> = {},
  args: string[] = [],
  command = [process.execPath, COMMAND],
) {
  const dataDir = env.GRANTREE_DATA_DIR ?? mkdtempSync(path.join(tmpdir(), "grantree-"));
  const [program, ...before] = command;
  const child = spawn(program, [...before, "serve", ...args], {
    env: { ...cleanEnv(), PORT: "0", GRANTREE_DATA_DIR: dataDir, ...env },
  });
  const exited = once(child, "close");
  let output = "";
  const url = await new Promise<string>((resolve, reject) => {
    let ready: RegExpExecArray | null = null;
    for (const stream of [child.stdout, child.stderr]) {
      stream.setEncoding("utf8").on("data", (text) => {
        output += text;
        ready ??= /ready at (\S+)\n/.exec(output);
        if (ready) resolve(ready[1]);
      });
    }
    exited.then(() => reject(new Error(output)), reject);
  });
  const newClient = () => clientFor(url, new Map([["root", env.GRANTREE_ROOT_PASSWORD ?? "root"]]));
  return {
    ...newClient(),
    newClient,
    dataDir,
    process: child,
    output: () => output,
    /** Returns the exit code. */
    async stop(signal: NodeJS.Signals = "SIGTERM") {
      child.kill(signal);
      const [code] = await exited;
      if (!env.GRANTREE_DATA_DIR) rmSync(dataDir, { recursive: true, force: true });
      return code;
    },
  };
}

export type Server = Awaited<ReturnType<typeof startServer>>;
