import { namesIn, type Command } from "@/lib/core/command";
import { parsePath } from "@/lib/core/path";
import { attempt, refusalIn, type Refusal } from "@/lib/core/refusal";
import type { State } from "@/lib/core/state";
import { printCommand } from "@/lib/sql/print";
import { itemAbout, type Item } from "@/lib/store/items";
import { entryBy, type Caller } from "../sign-in/caller";
import type { Done, Order } from "./order";

const RECORDED_COMMANDS = 50;
const RECORDED_LENGTH = 2000;

function itemsAbout(state: State, command: Command): Item[] {
  const paths = ("paths" in command ? command.paths : []).slice(0, RECORDED_COMMANDS).flatMap((text) => {
    const path = attempt(() => parsePath(text));
    return path.ok ? path.value : [];
  });
  const names = namesIn(command);
  return paths.length > 0 ? paths.map((path) => itemAbout(state, { ...names, path })) : [itemAbout(state, names)];
}

/** Puts a refusal into history. `attempted` must hold no password. */
export async function recordRefusal(
  caller: Caller,
  { commands, origin, about }: Pick<Order, "commands" | "origin" | "about">,
  refusal: Refusal,
  attempted = commands.slice(0, RECORDED_COMMANDS).map((command) => printCommand(command)),
): Promise<void> {
  const detail = { refusal, about, attempted: attempted.map((text) => text.slice(0, RECORDED_LENGTH)) };
  await caller.runtime.ledger.write(({ record, state }) =>
    record(
      { ...entryBy(caller, "change", origin, detail), outcome: "refused" },
      commands.slice(0, RECORDED_COMMANDS).flatMap((command) => itemsAbout(state, command)),
    ),
  );
}

/** The one road for every change. When it returns, the change is in force; a refusal is recorded, then thrown. */
export async function execute(caller: Caller, order: Order): Promise<Done> {
  try {
    return await caller.runtime.backend.carryOut(caller, order);
  } catch (error) {
    const refusal = refusalIn(error);
    if (refusal) await recordRefusal(caller, order, refusal);
    throw error;
  }
}
