import { Option, type Command } from "commander";
import { OLD_VERSIONS } from "@/lib/core/plan/upgrade";

const SIGNING_IN = `
It signs in with GRANTREE_TOKEN, or else with a user and GRANTREE_PASSWORD. Each may
come from a file, as GRANTREE_TOKEN_FILE. On a terminal, it asks for what is missing.`;

const from = (): Option =>
  new Option("--from <version>", "the version that grants from before 1.3 come from").choices(OLD_VERSIONS);

/** Loads a command's code only when it runs. It sets the exit code rather than exiting, so that all output is written first. */
const lazily =
  <Name extends string, Args extends unknown[]>(
    load: () => Promise<Record<NoInfer<Name>, (...args: Args) => Promise<number>>>,
    name: Name,
  ) =>
  async (...args: Args): Promise<void> => {
    process.exitCode = await (await load())[name](...args);
  };

export function addClientCommands(program: Command): void {
  const client = (name: string, description: string): Command =>
    program
      .command(name)
      .description(description)
      .option("--url <address>", "the console's address (GRANTREE_URL)")
      .option("--user <name>", "who to sign in as (GRANTREE_USER)")
      .option("--json", "print JSON")
      .addHelpText("after", SIGNING_IN);

  const importing = (name: string, description: string): Command =>
    client(name, description)
      .argument("<file>", "an access file, table, script or list of series; - for standard input")
      .option("--prune", "drop the users and roles that an access file does not name")
      .option("--create", "create the users and roles that a table or listing names")
      .addOption(from())
      .option("--sheet <name>", "the one sheet of a workbook to read")
      .option("--header <line>", "the line of a table's header, or 0 if it has none")
      .option("--columns <list>", "what columns mean, by letter or header: A:user,B:role,Ends:until,Hired:ignore")
      .option("--encoding <name>", "of a text that is not in Unicode, such as shift_jis, euc-kr or windows-1251")
      .option("--time-zone <zone>", "for times that name no zone, such as Asia/Shanghai (default: UTC)");

  client("export", "write a console's users, roles and grants as a file")
    .addOption(
      new Option("--format <format>", "by default the output's ending, or yaml")
        .choices(["yaml", "json", "csv", "sql"])
        .conflicts("json"),
    )
    .option("--memberships", "a CSV table of memberships instead of grants")
    .option("-o, --output <file>", "instead of standard output")
    .action(lazily(() => import("./export"), "exportFile"));

  importing("plan", "show what a file would change; exits 0 if nothing, 2 if something, 1 on an error").action(
    lazily(() => import("./import"), "planFile"),
  );

  importing("apply", "apply all of a file, or none of it")
    .option("-y, --yes", "do not ask, even on a terminal")
    .action(lazily(() => import("./import"), "applyFile"));

  client("sync", "show what a sync with the directory would change; exits 0 if nothing, 2 if something, 1 on an error")
    .option("--apply", "apply it too; exits 2 if it waits for a person")
    .option("-y, --yes", "do not ask, even on a terminal")
    .action(lazily(() => import("./sync"), "syncDirectory"));

  client("check", "ask whether a user may use a privilege; exits 0 if so, 2 if not, 1 on an error")
    .argument("<user>")
    .argument("<privilege>")
    .argument("<path...>")
    .action(lazily(() => import("./check"), "checkAccess"));

  client("sql", "run statements about users, roles and privileges, stopping at the first refusal")
    .argument("[statements]", "by default from standard input, where those with a password belong")
    .action(lazily(() => import("./statements"), "runStatements"));

  program
    .command("upgrade")
    .description("show what grants from before 1.3 become, as a script; needs no console")
    .argument("<file>", "an old script or listing; - for standard input")
    .addOption(from())
    .option("--json", "print JSON")
    .action(lazily(() => import("./upgrade"), "upgradeFile"));
}
