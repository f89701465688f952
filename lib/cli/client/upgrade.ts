import { VOCABULARIES } from "@/lib/core/model/privilege";
import type { OldVersion } from "@/lib/core/plan/upgrade";
import { scriptLine } from "@/lib/formats/export";
import { WHOLE_FILE } from "@/lib/formats/notes";
import { readContents } from "@/lib/formats/read";
import { refuse } from "@/lib/formats/reasons";
import { say } from "@/lib/i18n/messages";
import { marked, worded } from "@/lib/services/files/reply";
import { readInput } from "./input";
import { printConversions, printNotes } from "./notes";
import { plain, printJson } from "../terminal";

export interface UpgradeOptions {
  readonly from?: OldVersion;
  readonly json?: boolean;
}

/** Prints each old grant beside what it becomes, and then a script for IoTDB 1.3. It needs no console. */
export async function upgradeFile(file: string, { from, json }: UpgradeOptions): Promise<number> {
  const contents = await readContents(await readInput(file), { name: file, from, vocabulary: VOCABULARIES["1.3"] });
  if (contents.entries.length + contents.series.length > 0)
    contents.errors.add(WHOLE_FILE, refuse("nothingOld").refusal);
  const failed = contents.errors.count > 0;
  const result = {
    conversions: await marked(contents.conversions, say),
    statements: failed ? [] : contents.steps.map(({ command }) => scriptLine(command).trimEnd()),
    warnings: await worded(contents.warnings.inOrder(), say),
    errors: await worded(contents.errors.inOrder(), say),
  };
  if (json) {
    printJson(result);
  } else {
    if (!failed) printConversions(result.conversions, result.conversions.length);
    for (const statement of result.statements) console.log(plain(statement));
    printNotes(file, "warning", result.warnings, contents.warnings.count);
    printNotes(file, "error", result.errors, contents.errors.count);
  }
  return failed ? 1 : 0;
}
