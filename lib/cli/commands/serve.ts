import type { Command } from "commander";
import { fillWithDemo } from "@/lib/services/demo/demo";
import { startJobs } from "@/lib/services/runtime/jobs";
import { openRuntime } from "@/lib/services/runtime/open";
import { shareRuntime, type Runtime } from "@/lib/services/runtime/runtime";
import { readSettings } from "@/lib/services/runtime/settings";
import { createLog } from "../web/log";
import { startWebServer } from "../web/server";

const isLoopback = (host: string): boolean => /^(?:localhost|::1|127(?:\.\d+){3})$/.test(host);

async function requireSafeHost({ settings, backend }: Runtime): Promise<void> {
  if (isLoopback(settings.GRANTREE_HOST) || !(await backend.adminHasDefaultPassword())) return;
  throw new Error(
    `GRANTREE_HOST: ${settings.GRANTREE_HOST} is refused while root's password is "root", as anyone who reaches it could sign in. ` +
      "Start on 127.0.0.1 and change the password first.",
  );
}

async function showDemo(runtime: Runtime): Promise<void> {
  const people = await fillWithDemo(runtime);
  if (!people) return console.log("This installation is not empty, so the demo was not added.");
  console.log("The demo is in. Sign in as:");
  for (const { user, password, about } of people) console.log(`  ${user.padEnd(18)}${password.padEnd(14)}${about}`);
}

async function serve(options: { demo?: boolean; dev?: boolean }): Promise<void> {
  const settings = readSettings(process.env);
  const runtime = await openRuntime(settings, { log: createLog(settings) });
  await requireSafeHost(runtime);
  if (options.demo) await showDemo(runtime);
  shareRuntime(runtime);
  const server = await startWebServer(runtime, options.dev === true);
  const stopJobs = startJobs(runtime);
  console.log(`Grantree is ready at ${server.url}`);

  await new Promise((resolve) => process.on("SIGTERM", resolve).on("SIGINT", resolve));
  await Promise.all([server.close(), stopJobs()]);
  await runtime.close();
  process.exit(0);
}

export function addServeCommand(program: Command): void {
  program
    .command("serve")
    .description("run the console, with the settings in the environment")
    .option("--demo", "first fill an empty installation with an example")
    .option("--dev", "compile pages as they change (in a clone only)")
    .action(serve);
}
