import { setFlagsFromString } from "node:v8";
import { FIRST_ADMIN } from "@/lib/core/model/name";
import { fillWithDemo } from "@/lib/services/demo/demo";
import { isInstalled } from "@/lib/services/recovery/recovery";
import { startJobs } from "@/lib/runtime/jobs";
import { openRuntime } from "@/lib/server/open";
import { shareRuntime, type Runtime } from "@/lib/runtime/runtime";
import { isLoopback, readSettings, type Settings } from "@/lib/runtime/settings";
import { jobsOf } from "@/lib/server/jobs";
import { createLog } from "@/lib/server/log";
import { startWebServer } from "@/lib/server/server";

const unsafeHost = ({ GRANTREE_HOST }: Settings, remedy: string): Error =>
  new Error(
    `GRANTREE_HOST: ${GRANTREE_HOST} is refused while root's password is "root", as anyone who reaches it could sign in. ${remedy}`,
  );

/** Before the database is made, because afterwards GRANTREE_ROOT_PASSWORD would no longer help. */
async function requireSafeFirstStart(settings: Settings): Promise<void> {
  if (isLoopback(settings.GRANTREE_HOST) || settings.GRANTREE_IOTDB_URL) return;
  if (settings.GRANTREE_ROOT_PASSWORD !== FIRST_ADMIN.password || (await isInstalled(settings))) return;
  throw unsafeHost(settings, "Set GRANTREE_ROOT_PASSWORD.");
}

async function requireSafeHost({ settings, backend, log }: Runtime): Promise<void> {
  if (!(await backend.adminHasDefaultPassword())) return;
  if (!isLoopback(settings.GRANTREE_HOST)) {
    const reset = backend.mode === "standalone" ? ", or run grantree reset-root-password" : "";
    throw unsafeHost(settings, `Start on 127.0.0.1 and change the password${reset}.`);
  }
  if (settings.GRANTREE_PUBLIC_URL || settings.GRANTREE_TRUSTED_PROXIES.length > 0) {
    log.warn("root still has its default password, and anyone who reaches the proxy can sign in with it");
  }
}

async function showDemo(runtime: Runtime): Promise<void> {
  const people = await fillWithDemo(runtime);
  if (!people) return console.log("This installation is not empty, so the demo was not added.");
  console.log("The demo is in. Sign in as:");
  for (const { user, password, about } of people) console.log(`  ${user.padEnd(18)}${password.padEnd(12)}  ${about}`);
}

export interface ServeOptions {
  readonly demo?: boolean;
  readonly dev?: boolean;
}

export async function serve(options: ServeOptions): Promise<void> {
  // On a large machine V8 lets the heap grow to four times what is live, which with 100,000 users is a gigabyte.
  setFlagsFromString("--heap-growing-percent=30");
  const settings = readSettings(process.env);
  await requireSafeFirstStart(settings);
  const runtime = await openRuntime(settings, { log: createLog(settings) });
  await requireSafeHost(runtime);
  if (options.demo) await showDemo(runtime);
  shareRuntime(runtime);
  const server = await startWebServer(runtime, options.dev === true);
  const stopJobs = startJobs(runtime, jobsOf(runtime));
  const signalled = new Promise((resolve) => process.on("SIGTERM", resolve).on("SIGINT", resolve));
  process.stdout.write(`Grantree is ready at ${server.url}\n`);

  runtime.log.info({ signal: await signalled }, "stopping");
  await Promise.all([server.close(), stopJobs()]);
  await runtime.close();
  process.exit(0);
}
