import { subjectsOf } from "@/lib/core/model/change";
import type { Command } from "@/lib/core/model/command";
import { hasLegalCharacters, WORD } from "@/lib/core/model/name";
import { type Path } from "@/lib/core/model/path";
import { attempt, refusalIn, type Refusal, type Values } from "@/lib/core/model/refusal";
import type { State } from "@/lib/core/model/state";
import { printCommand } from "@/lib/sql/print";
import { itemAbout, type Item } from "@/lib/store/items";
import type { HistoryEvent, Origin } from "@/lib/store/journal";
import { callerIn, entryBy, type Caller } from "@/lib/runtime/caller";
import type { Transaction } from "@/lib/runtime/ledger";
import { parseEither } from "@/lib/core/model/scope";

/** What one entry keeps of a refused attempt, however large that was. Anyone can be refused, so anyone can write one. */
const KEPT = {
  statements: 50,
  statementLength: 2000,
  lengthOfStatements: 6000,
  valueLength: 300,
  subjects: 500,
  paths: 50,
  /** A path is filed under each of its ancestors, so it weighs its length times its depth. */
  weightOfPaths: 8000,
};

type Subject = { readonly user?: string | undefined; readonly role?: string | undefined };

/** What someone asked for. They will see all of it in their entry, so it holds only what they themselves gave. */
export interface Attempt {
  /** What the entry would have been had it been done. A change, unless given. */
  readonly event?: HistoryEvent;
  readonly origin: Origin;
  readonly about?: Values | undefined;
  readonly commands?: readonly Command[];
  /** What was asked for that is no command, as SQL with no password in it. */
  readonly statements?: readonly string[];
  /** The users and roles under which the entry is found, besides those of the commands. */
  readonly subjects?: readonly Subject[];
}

const cut = (text: string, length: number): string =>
  text.length > length ? `${text.slice(0, length - 1).replace(/\p{Cs}$/u, "")}…` : text;

const cutValues = (values: Values): Values =>
  Object.fromEntries(
    Object.entries(values).map(([key, value]) => [
      key,
      typeof value === "string" ? cut(value, KEPT.valueLength) : value,
    ]),
  );

function statementsOf({ commands = [], statements = [] }: Attempt): string[] {
  const kept: string[] = [];
  let room = KEPT.lengthOfStatements;
  for (const each of [...statements, ...commands.slice(0, KEPT.statements)]) {
    if (room <= 0) break;
    const text = cut(typeof each === "string" ? each : printCommand(each), KEPT.statementLength);
    room -= text.length;
    kept.push(text);
  }
  return kept;
}

/** Gives each command's paths, until the entry has no room for more. */
function pathsWithinBound(): (command: Command) => Path[] {
  let [count, room] = [KEPT.paths, KEPT.weightOfPaths];
  return (command) =>
    ("paths" in command ? command.paths : []).slice(0, count).flatMap((text) => {
      count -= 1;
      const path = attempt(() => parseEither(text));
      const weight = path.ok ? Buffer.byteLength(path.value) * path.value.split(".").length : Infinity;
      if (!path.ok || weight > room) return [];
      room -= weight;
      return path.value;
    });
}

/** A name that nobody has or could be given is not worth finding an entry by. */
function findable(state: State, { user, role }: Subject): Subject {
  const keep = (name: string | undefined, holders: { has(name: string): boolean }): string | undefined =>
    name !== undefined && (holders.has(name) || (name.length <= WORD.max && hasLegalCharacters(name)))
      ? name
      : undefined;
  return { user: keep(user, state.users), role: keep(role, state.roles) };
}

function itemsOf(state: State, { commands = [], subjects = [] }: Attempt): Item[] {
  const pathsOf = pathsWithinBound();
  const items = new Map<string, Item>();
  const add = (subject: Subject, path?: Path, kind = "subject"): void => {
    const { user, role } = findable(state, subject);
    if (items.size === KEPT.subjects || (user ?? role ?? path) === undefined) return;
    items.set(JSON.stringify([kind, user, role, path]), { ...itemAbout(state, { user, role, path }), kind });
  };
  const addCommand = (command: Command): void => {
    const [names, paths] = [subjectsOf(command), pathsOf(command)];
    for (const path of paths) add(names, path);
    // Those who see owners are not those who see members.
    if (paths.length === 0) add(names, undefined, command.type === "setOwner" ? "owner" : "subject");
  };
  // The commands that are shown come first: whoever may see every item is shown them.
  commands.slice(0, KEPT.statements).forEach(addCommand);
  // Then those who exist, so that invented names cannot crowd out the one that was aimed at.
  const rest = commands.slice(KEPT.statements);
  for (const wanted of [true, false]) {
    const isNext = ({ user, role }: Subject): boolean =>
      ((user === undefined || state.users.has(user)) && (role === undefined || state.roles.has(role))) === wanted;
    for (const subject of subjects) if (items.size < KEPT.subjects && isNext(subject)) add(subject);
    for (const command of rest) if (items.size < KEPT.subjects && isNext(subjectsOf(command))) addCommand(command);
  }
  return [...items.values()];
}

/** The one way to put a refused attempt into history. It opens a transaction, so it is called outside any other. */
export async function recordRefusal(caller: Caller, asked: Attempt, refusal: Refusal): Promise<void> {
  const detail = {
    refusal: { ...refusal, values: cutValues(refusal.values) },
    about: asked.about && cutValues(asked.about),
    attempted: statementsOf(asked),
  };
  const entry = { ...entryBy(caller, asked.event ?? "change", asked.origin, detail), outcome: "refused" } as const;
  await caller.runtime.ledger.write(({ state, record }) => record(entry, itemsOf(state, asked)));
}

/** Does the work. If that is refused, the attempt is put into history and the refusal thrown on. */
export async function recordingRefusal<T>(caller: Caller, asked: Attempt, work: () => T | Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    const refusal = refusalIn(error);
    if (refusal) await recordRefusal(caller, asked, refusal);
    throw error;
  }
}

/** `ledger.write` for a caller who may be refused in it. The work gets them as they stand in the transaction. */
export const writeAs = <T>(
  asking: Caller,
  asked: Attempt,
  work: (transaction: Transaction, caller: Caller) => Promise<T>,
): Promise<T> =>
  recordingRefusal(asking, asked, () =>
    asking.runtime.ledger.write((transaction) => work(transaction, callerIn(asking, transaction.state))),
  );
