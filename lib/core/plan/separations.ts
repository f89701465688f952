import type { Command, CommandOf } from "../model/command";
import { holderOf, type User } from "../model/holders";
import { parsePrivilege, tablePrivilegesOf } from "../model/privilege";
import { exemptionsOf, MAX_RULES, refuse, RULE_NAME_LENGTH, type AskedSide, type Side } from "../model/separation";
import type { State } from "../model/state";
import { requireManagesBoth, type Actor } from "../rules/authority";
import type { Draft } from "./draft";
import { readTargets } from "./targets";

/** Commas part the names in a user's exemptions. */
const NAME = new RegExp(`^(?! )[^,\\p{C}\\p{Zl}\\p{Zp}]{1,${RULE_NAME_LENGTH}}(?<!\\s)$`, "u");

function readSide({ vocabulary }: State, side: AskedSide): Side {
  if ("role" in side) return { role: side.role };
  const word = side.privilege.trim().toUpperCase();
  const privilege =
    word === "READ" || word === "WRITE" ? word : parsePrivilege(vocabulary, word, tablePrivilegesOf(vocabulary));
  const [target] = readTargets(vocabulary, { privileges: [privilege], paths: [side.path] });
  if (!target) throw new Error("A privilege on a path is at least one target");
  return { privilege, path: target.path };
}

export function setSeparation(draft: Draft, actor: Actor, { name, between }: CommandOf<"setSeparation">): void {
  requireManagesBoth(actor);
  if (!NAME.test(name) || name !== name.trim()) throw refuse("ruleName", { max: RULE_NAME_LENGTH }, { field: "name" });
  const { separations } = draft.state;
  const [old, sides] = [separations.get(name), between?.map((side) => readSide(actor.state, side))];
  if (JSON.stringify(old) === JSON.stringify(sides)) return;
  for (const side of sides ?? []) if ("role" in side) draft.requireRole(side.role);
  if (sides && JSON.stringify(sides[0]) === JSON.stringify(sides[1])) throw refuse("sameSides");
  if (!old && separations.size >= MAX_RULES) throw refuse("tooManyRules", { max: MAX_RULES });
  if (old) draft.remove({ kind: "separation", name, value: JSON.stringify(old) });
  if (sides) draft.add({ kind: "separation", name, value: JSON.stringify(sides) });
}

/** Those who are exempt from a rule, in no order. */
export const exemptFrom = (state: State, rule: string): User[] =>
  [...state.withAttribute("exemptFrom").values()]
    .flatMap((holders) => [...holders])
    .filter((holder) => holder.kind === "user")
    .filter((user) => exemptionsOf(user).includes(rule));

/** What makes exactly these users exempt from a rule, on top of what the draft holds. */
export function exempting(draft: Draft, rule: string, wanted: readonly string[]): Command[] {
  const names = new Set([...exemptFrom(draft.base, rule).map(({ name }) => name), ...wanted]);
  return [...names].flatMap((name): Command | Command[] => {
    const user = wanted.includes(name) ? draft.requireUser(name) : draft.getUser(name);
    if (!user || exemptionsOf(user).includes(rule) === wanted.includes(name)) return [];
    const others = exemptionsOf(user).filter((each) => each !== rule);
    const value = (wanted.includes(name) ? [...others, rule] : others).sort().join(", ");
    return { type: "setAttribute", holder: holderOf(user), name: "exemptFrom", value };
  });
}
