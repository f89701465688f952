import type { checkPaths } from "@/lib/services/access/check";
import { withConsole, type ConsoleOptions } from "./console";
import { paint, plain, printJson } from "../terminal";

/** Returns the exit code: 0 when allowed on every path, 2 when not. */
export async function checkAccess(
  user: string,
  privilege: string,
  paths: string[],
  options: ConsoleOptions,
): Promise<number> {
  const question = { user, privilege, paths };
  const reply = await withConsole(options, (client) => client.post<ReturnType<typeof checkPaths>>("check", question));
  if (options.json) printJson(reply);
  for (const { path, allowed, via } of options.json ? [] : reply.results) {
    console.log(`${allowed ? paint("green", "allowed") : paint("red", "denied")} ${plain(path)}`);
    for (const grant of via) {
      console.log(plain(`  by ${grant.privilege} on ${grant.path}${grant.role ? ` of the role ${grant.role}` : ""}`));
    }
  }
  return reply.allowed ? 0 : 2;
}
