import { execFileSync } from "node:child_process";
import { cleanEnv, COMMAND, startServer } from "../support/server";
import { QUIET } from "./consoles";
import { atEnd, reportRatio, sideBySide } from "./measure";

export async function benchCommand() {
  const server = await startServer(QUIET);
  atEnd(server.stop);
  const { token } = (await server.call("POST", "tokens", { service: "script" })).body;
  const env = { ...cleanEnv(), GRANTREE_URL: server.url, GRANTREE_TOKEN: token };
  const node =
    (...args: string[]) =>
    () =>
      execFileSync(process.execPath, args, { env });
  const times = await sideBySide(20, node("-e", "0"), node(COMMAND, "check", "root", "READ_DATA", "root.a"));
  reportRatio("From start to exit: `node -e 0` → `grantree check`", times, 4);
}
