import { subjectsOf } from "@/lib/core/model/change";
import type { Command } from "@/lib/core/model/command";
import type { Message, Refusal } from "@/lib/core/model/refusal";
import type { Contents, Step } from "@/lib/formats/contents";
import { warning } from "@/lib/formats/reasons";
import { inSlices } from "@/lib/slices";
import { printCommand } from "@/lib/sql/print";
import type { Planner } from "./planner";

const EXISTS = [805, 806, 809];
const GONE = [804, 807, 808, 811];
const REMOVING: readonly Command["type"][] = ["dropUser", "dropRole", "removeMember", "revoke", "ungrant"];

export interface StepOptions {
  /** Create the users and roles that grants and memberships name. */
  readonly create: boolean;
  /** The users whose password already is what the script would set. */
  readonly samePasswords: ReadonlySet<string>;
  readonly onStep: () => void;
}

/** A file may be imported twice, so what is already as it asks is no error. */
function alreadySo(command: Command, { code }: Refusal): Message | undefined {
  const statement = printCommand(command);
  if (EXISTS.includes(code)) return warning("exists", { statement });
  return GONE.includes(code) && REMOVING.includes(command.type) ? warning("gone", { statement }) : undefined;
}

const toldOfProfiles = new WeakSet<Planner>();

/** Someone who may add members but not edit users is told so once, and not on every row. */
function leaveOut(planner: Planner, step: Step, refusal: Refusal): void {
  if (refusal.key !== "core.refusal.missingPrivilege") return planner.warnings.add(step, refusal);
  if (!toldOfProfiles.has(planner)) planner.warnings.add(step, warning("profileLeftOut"));
  toldOfProfiles.add(planner);
}

function planStep(planner: Planner, step: Step, kind: Contents["kind"], options: StepOptions): void {
  const { draft, warnings } = planner;
  const { command } = step;
  const { user, role } = subjectsOf(command);
  const until = command.type === "addMember" ? (command.until ?? null) : null;
  if (options.create && (command.type === "grant" || command.type === "addMember" || command.type === "setAttribute")) {
    if (role !== undefined) planner.ensure(step, { kind: "role", name: role });
    if (user !== undefined) planner.ensure(step, { kind: "user", name: user });
  }
  if (command.type === "setPassword" && options.samePasswords.has(command.user)) {
    return warnings.add(step, warning("samePassword", { user: command.user }));
  }
  const refusal = planner.try(command);
  if (!refusal) return;
  if (step.incidental) return leaveOut(planner, step, refusal);
  const names = { user: user ?? "", role: role ?? "" };
  if (refusal.key === "core.refusal.untilPast") return warnings.add(step, warning("ended", names));
  if (kind === "table" && refusal.code === 806) {
    // Tables only add, so a row never moves the end of a membership that is there.
    if (draft.getRole(names.role)?.members.get(names.user)?.until !== until)
      warnings.add(step, warning("otherEnd", names));
    return;
  }
  const note = alreadySo(command, refusal);
  if (note) warnings.add(step, note);
  else planner.fail(step, command, refusal);
}

/** Plans the statements of a script, or the rows of a table, in their order. */
export function planSteps(planner: Planner, { steps, kind }: Contents, options: StepOptions): Promise<void> {
  return inSlices(steps, (step) => {
    planStep(planner, step, kind, options);
    options.onStep();
  });
}
