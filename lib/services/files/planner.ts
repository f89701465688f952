import { mayHandOut, mayInspect } from "@/lib/core/rules/authority";
import { subjectsOf, type Holder } from "@/lib/core/model/change";
import type { Command } from "@/lib/core/model/command";
import { Draft } from "@/lib/core/plan/draft";
import { planInto } from "@/lib/core/plan/plan";
import { attempt, type Refusal } from "@/lib/core/model/refusal";
import type { Contents } from "@/lib/formats/contents";
import type { Notes, Place } from "@/lib/formats/notes";
import type { Caller } from "@/lib/runtime/caller";

/** Builds one draft from a file's commands, and notes each refusal with its line instead of stopping at the first. */
export class Planner {
  readonly draft: Draft;
  readonly errors: Notes;
  readonly warnings: Notes;
  /** Those that went into the draft. */
  readonly commands: Command[] = [];
  private readonly refusedNames = new Set<string>();
  private readonly learnsNames: boolean;

  constructor(
    readonly actor: Caller,
    contents: Contents,
  ) {
    this.draft = new Draft(actor.state);
    this.errors = contents.errors.copy();
    this.warnings = contents.warnings.copy();
    this.learnsNames = mayHandOut(actor);
  }

  /** The refusal, if there is one, for the caller to judge. */
  try(command: Command): Refusal | undefined {
    const result = attempt(() => planInto(this.draft, this.actor, command));
    if (!result.ok) return result.refusal;
    this.commands.push(command);
    return undefined;
  }

  add(place: Place, command: Command): void {
    const refusal = this.try(command);
    if (refusal) this.fail(place, command, refusal);
  }

  /** A user or role that could not be created is one error, not one more on every line that names it. */
  fail(place: Place, command: Command, refusal: Refusal): void {
    const { user, role } = subjectsOf(command);
    if (command.type === "createUser") this.refusedNames.add(`804 ${user}`);
    if (command.type === "createRole") this.refusedNames.add(`808 ${role}`);
    if (!this.refusedNames.has(`${refusal.code} ${refusal.code === 804 ? user : role}`))
      this.errors.add(place, refusal);
  }

  /** Creates a holder that is missing. Someone whom no statement would tell whether it exists is refused either way. */
  ensure(place: Place, holder: Holder): void {
    const { kind, name } = holder;
    if ((this.learnsNames || mayInspect(this.actor, holder)) && this.draft.getHolder(holder)) return;
    this.add(
      place,
      kind === "user" ? { type: "createUser", user: name, password: null } : { type: "createRole", role: name },
    );
  }
}
