#!/usr/bin/env node
import { readFileSync } from "node:fs";
import path from "node:path";
import { Command } from "commander";
import { refusalIn } from "@/lib/core/model/refusal";
import { PACKAGE_DIR } from "@/lib/runtime/package-dir";
import { addClientCommands } from "./client/commands";
import { addLocalCommands } from "./local/commands";

const { version, description } = JSON.parse(readFileSync(path.join(PACKAGE_DIR, "package.json"), "utf8")) as {
  version: string;
  description: string;
};

const program = new Command("grantree").description(description).version(version).showHelpAfterError();
addLocalCommands(program);
addClientCommands(program);

try {
  await program.parseAsync();
} catch (error) {
  const refusal = refusalIn(error);
  const message = refusal
    ? (await import("@/lib/i18n/messages")).say(refusal)
    : error instanceof Error
      ? error.message
      : String(error);
  process.stderr.write(`grantree: ${message}\n`);
  process.exit(1);
}
