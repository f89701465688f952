import { readAttribute } from "../model/attributes";
import type { Command } from "../model/command";
import { FOLLOWED, type Leftover } from "../model/directory";
import { rolesOf } from "../model/holders";
import { attempt, unwrap } from "../model/refusal";
import type { Actor } from "../rules/authority";
import { userOf, type Joiner, type Leaver } from "./directory";
import { Draft } from "./draft";
import { plan, planInto } from "./plan";
import { suspensionOf } from "./suspension";

/** Plans leavers and joiners one by one. What is refused for one of them is noted, and holds up nobody else. */
export class Following {
  readonly draft: Draft;
  readonly refused: Leftover[] = [];

  /** By user, what has been planned. It is kept only for `judge`. */
  private readonly planned = new Map<string, Command[]>();

  /** `judge` throws if all that is planned for one user cannot stand together. */
  constructor(
    private readonly actor: Actor,
    private readonly judge?: (draft: Draft) => void,
  ) {
    this.draft = new Draft(actor.state);
  }

  /** Nobody may be told the password. */
  leave(leaver: Leaver, password: string): void {
    const { actor, draft } = this;
    const user = userOf(actor.state, leaver.id);
    if (user?.name !== leaver.user) return;
    let roles = rolesOf(user, actor.now).map(({ name }) => name);
    if (leaver.roles === "suspend") {
      const commands = suspensionOf(actor.state, user, password, actor.now);
      // Tried apart first, because half a suspension cannot be taken out of the draft again.
      if (this.tries("notSuspended", leaver, () => unwrap(plan(actor, commands))))
        return commands.forEach((command) => planInto(draft, actor, command));
    } else {
      roles = roles.filter((role) => leaver.roles.includes(role));
    }
    for (const role of roles) this.plans("notRemoved", leaver, { type: "removeMember", user: user.name, role }, role);
  }

  join({ person, user, isNew, roles }: Joiner): void {
    const { id } = person;
    const [who, holder] = [{ id, user }, { kind: "user", name: user } as const];
    if (userOf(this.actor.state, id)?.name !== (isNew ? undefined : user)) return;
    const isThere =
      !isNew ||
      this.tries("notCreated", who, () => {
        const value = readAttribute("user", "directoryId", id);
        this.add(user, { type: "createUser", user, password: null });
        this.add(user, { type: "setAttribute", holder, name: "directoryId", value });
      });
    if (!isThere) return;
    for (const name of FOLLOWED)
      this.plans("notCopied", who, { type: "setAttribute", holder, name, value: person[name] ?? null });
    for (const role of roles) this.plans("notAdded", who, { type: "addMember", user, role }, role);
  }

  private plans(key: string, who: Pick<Leaver, "id" | "user">, command: Command, role?: string): void {
    this.tries(key, who, () => this.add(who.user, command), role);
  }

  private add(user: string, command: Command): void {
    const { actor, draft, judge, planned } = this;
    const commands = [...(planned.get(user) ?? []), command];
    if (command.type === "addMember") judge?.(unwrap(plan(actor, commands)));
    planInto(draft, actor, command);
    if (judge) planned.set(user, commands);
  }

  private tries(key: string, { id, user }: Pick<Leaver, "id" | "user">, work: () => unknown, role = ""): boolean {
    const result = attempt(work);
    if (!result.ok)
      this.refused.push({
        kind: "refused",
        id,
        key: `directory.left.${key}`,
        values: { user, role },
        why: result.refusal,
      });
    return result.ok;
  }
}
