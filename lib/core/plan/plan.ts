import type { Actor } from "../rules/authority";
import type { Command } from "../model/command";
import { Draft } from "./draft";
import { createRole, createUser, dropRole, dropUser, renameUser, setPassword } from "./accounts";
import { setAttribute } from "./attributes";
import { grant, revoke, revokeOption } from "./grants";
import { addMember, expire, removeMember, setOwner, setOwnersMayAdd, setUntil } from "./members";
import { setSeparation } from "./separations";
import { refuse } from "../model/reasons";
import { attempt, type Result } from "../model/refusal";

const RULES = {
  createUser,
  dropUser,
  setPassword,
  renameUser,
  createRole,
  dropRole,
  addMember,
  removeMember,
  setUntil,
  expire,
  setOwner,
  setOwnersMayAdd,
  setAttribute,
  setSeparation,
  grant,
  revoke,
  revokeOption,
  ungrant: revoke,
} satisfies { [C in Command as C["type"]]: (draft: Draft, actor: Actor, command: C) => void };

/**
 * Adds one command's changes to a draft, or throws its refusal and leaves the draft as it was.
 * The actor's rights are those from before the draft: nobody gains a right and uses it in one step.
 */
export function planInto(draft: Draft, actor: Actor, command: Command): void {
  const rule = RULES[command.type] as (draft: Draft, actor: Actor, command: Command) => void;
  if (draft.renames) throw refuse("renameAlone");
  rule(draft, actor, command);
}

/** The commands, taken in order, as one draft whose `changes()` they make; or the first refusal. */
export function plan(actor: Actor, commands: readonly Command[]): Result<Draft> {
  return attempt(() => {
    const draft = new Draft(actor.state);
    for (const command of commands) planInto(draft, actor, command);
    return draft;
  });
}
