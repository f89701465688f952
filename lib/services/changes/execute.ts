import { namesIn, type Command, type Question } from "@/lib/core/model/command";
import { parsePath } from "@/lib/core/model/path";
import { attempt, refusalIn, type Refusal } from "@/lib/core/model/refusal";
import type { State } from "@/lib/core/model/state";
import { printCommand, printQuestion } from "@/lib/sql/print";
import { itemAbout, type Item } from "@/lib/store/items";
import type { Detail, Origin } from "@/lib/store/journal";
import { entryBy, type Caller } from "@/lib/runtime/caller";
import type { Done, Proposal } from "./proposal";

const RECORDED_COMMANDS = 50;
const RECORDED_LENGTH = 2000;

function itemsAbout(state: State, command: Command): Item[] {
  const paths = ("paths" in command ? command.paths : []).slice(0, RECORDED_COMMANDS).flatMap((text) => {
    const path = attempt(() => parsePath(text));
    return path.ok ? path.value : [];
  });
  const names = namesIn(command);
  // Those who see owners are not those who see members.
  if (command.type === "setOwner") return [{ ...itemAbout(state, names), kind: "owner" }];
  return paths.length > 0 ? paths.map((path) => itemAbout(state, { ...names, path })) : [itemAbout(state, names)];
}

function record(caller: Caller, origin: Origin, detail: Detail, itemsIn: (state: State) => Item[]): Promise<number> {
  const entry = { ...entryBy(caller, "change", origin, detail), outcome: "refused" } as const;
  return caller.runtime.ledger.write((transaction) => transaction.record(entry, itemsIn(transaction.state)));
}

/** Puts a refused proposal into history, with its first commands as SQL. */
export async function recordRefusal(
  caller: Caller,
  proposal: Pick<Proposal, "commands" | "origin" | "about">,
  refusal: Refusal,
): Promise<void> {
  const commands = proposal.commands.slice(0, RECORDED_COMMANDS);
  const attempted = commands.map((command) => printCommand(command).slice(0, RECORDED_LENGTH));
  await record(caller, proposal.origin, { refusal, about: proposal.about, attempted }, (state) =>
    commands.flatMap((command) => itemsAbout(state, command)),
  );
}

export async function recordRefusedQuestion(caller: Caller, question: Question, refusal: Refusal): Promise<void> {
  const { user, role } = namesIn(question);
  const attempted = [printQuestion(question).slice(0, RECORDED_LENGTH)];
  await record(caller, "statement", { refusal, attempted }, (state) =>
    (user ?? role) ? [itemAbout(state, { user, role })] : [],
  );
}

/** The one road for every change. When it returns, the change is in force; a refusal is recorded, then thrown. */
export async function execute(caller: Caller, proposal: Proposal): Promise<Done> {
  try {
    return await caller.runtime.backend.carryOut(caller, proposal);
  } catch (error) {
    const refusal = refusalIn(error);
    if (refusal && !proposal.quiet) await recordRefusal(caller, proposal, refusal);
    throw error;
  }
}
