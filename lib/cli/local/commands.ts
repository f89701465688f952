import type { Command } from "commander";
import { FIRST_ADMIN } from "@/lib/core/model/name";
import type { ConnectOptions } from "./connect";
import type { ServeOptions } from "./serve";

/** The commands that open the database. Each loads its code only when it runs, so that a client's command starts quickly. */
export function addLocalCommands(program: Command): void {
  program
    .command("serve")
    .description("run the console, with the settings in the environment")
    .option("--demo", "first fill an empty installation with an example")
    .option("--dev", "compile pages as they change (in a clone only)")
    .action(async (options: ServeOptions) => (await import("./serve")).serve(options));
  program
    .command("connect")
    .description("give the console its own account on an IoTDB server, and save the settings")
    .argument("<url>", "iotdb://host:6667[,host:6667], or iotdbs:// for TLS")
    .option(
      "--admin <name>",
      "the administrator, whose password is asked for or read from standard input",
      FIRST_ADMIN.name,
    )
    .option("--account <name>", "the account to create", "grantree")
    .option("--replace", "take over that account if it exists, with a new password")
    .option("--ca <file>", "the certificate authority to trust, in PEM format")
    .action(async (url: string, options: ConnectOptions) => (await import("./connect")).connect(url, options));
  program
    .command("backup")
    .description("write the whole installation to a new file; the console may be running")
    .argument("<file>")
    .action(async (file: string) => (await import("./recovery")).runBackup(file));
  program
    .command("restore")
    .description("fill this installation, on SQLite or PostgreSQL, from a backup of either")
    .argument("<file>")
    .option("--replace", "overwrite an installation that is not empty")
    .action(async (file: string, options: { replace?: boolean }) =>
      (await import("./recovery")).runRestore(file, options),
    );
  program
    .command("verify")
    .description("check that history is whole and adds up to today's rights; exits 0 if so, and 2 if not")
    .option("--head <id:hash>", "a head that was kept elsewhere, which history must still hold")
    .action(async (options: { head?: string }) => (await import("./verify")).runVerify(options));
  program
    .command("reset-root-password")
    .description("set root's password, asked for or read from standard input (standalone only)")
    .action(async () => (await import("./recovery")).runReset());
  program
    .command("clear-second-factor")
    .description("remove the second factor of a user who has lost their device, root's too")
    .argument("<user>")
    .action(async (user: string) => (await import("./recovery")).runClearFactor(user));
}
