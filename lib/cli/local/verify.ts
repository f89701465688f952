import { say } from "@/lib/i18n/messages";
import { readSettings } from "@/lib/runtime/settings";
import { describeProblems } from "@/lib/services/audit/problems";
import { formatHead, verify, type Head } from "@/lib/services/audit/verify";
import { requireInstallation } from "@/lib/services/recovery/recovery";
import { plain } from "../terminal";

function parseHead(text: string): Head {
  const [, id, hash] = /^(\d{1,10}):([\da-f]{64})$/.exec(text.trim().toLowerCase()) ?? [];
  if (!id || !hash) throw new Error("--head takes ID:HASH, an entry's number and its 64 hexadecimal digits.");
  return { id: Number(id), hash };
}

export async function runVerify(options: { head?: string }): Promise<void> {
  const given = options.head === undefined ? undefined : parseHead(options.head);
  const settings = readSettings(process.env);
  await requireInstallation(settings);
  const { head, entries, restores, problems, migrated } = await verify(settings, given);
  if (migrated) console.log("The database was of an older release, and has been migrated.");
  for (const values of restores) console.log(plain(say({ key: "audit.restored", values })));
  for (const message of describeProblems(problems)) console.log(plain(say(message)));
  if (problems.length > 0) {
    console.log("The record is NOT whole.");
    process.exitCode = 2;
    return;
  }
  console.log(`The record is whole: ${entries} entries, which add up to today's rights.`);
  if (given) console.log(`It holds the head that you gave, at entry ${given.id}.`);
  console.log(`Head: ${formatHead(head)}`);
}
