import { z } from "zod";
import { conflictsWith } from "@/lib/core/analysis/conflicts";
import { sortedNames } from "@/lib/core/model/holders";
import { compareText } from "@/lib/core/model/name";
import { unwrap } from "@/lib/core/model/refusal";
import { isScope, parseShown, showPath } from "@/lib/core/model/scope";
import { isTablePrivilege, type Privilege } from "@/lib/core/model/privilege";
import type { AskedSide, Side } from "@/lib/core/model/separation";
import { plan, planInto } from "@/lib/core/plan/plan";
import { exemptFrom, exempting } from "@/lib/core/plan/separations";
import { requireSeesEverything, type Actor } from "@/lib/core/rules/authority";
import type { Origin } from "@/lib/store/journal";
import type { Caller } from "@/lib/runtime/caller";
import { nameInput } from "@/lib/runtime/input";
import { firstOf } from "@/lib/runtime/paging";
import { preview, type Preview } from "../changes/preview";
import type { Proposal } from "../changes/proposal";

const NAMED = 20;

export const sideInput = z.union([
  z.strictObject({ role: nameInput }),
  z.strictObject({
    privilege: nameInput,
    path: z.string().max(4096).default("root.**").describe("For a table privilege: ANY, DATABASE d, or d.t"),
  }),
]);

export const ruleInput = z.object({
  name: nameInput,
  between: z.tuple([sideInput, sideInput]).nullable().describe("Null removes the rule"),
  exempt: z.array(nameInput).max(1000).default([]),
});

type Rule = z.output<typeof ruleInput>;

const isOnTables = (privilege: string): boolean => isTablePrivilege(privilege.trim().toUpperCase() as Privilege);

const asPlanned = (side: AskedSide): AskedSide =>
  "path" in side && isOnTables(side.privilege) ? { ...side, path: parseShown(side.path) } : side;

/** A side as `sideInput` takes it. */
const asShown = (side: Side): AskedSide =>
  "path" in side && isScope(side.path) ? { ...side, path: showPath(side.path) } : side;

/** Makes, changes or removes a rule, together with its exemptions. */
export function ruleProposal({ name, between, exempt }: Rule, origin: Origin): Proposal {
  const command = { type: "setSeparation", name, between: between && between.map(asPlanned) } as const;
  return {
    commands: [command],
    origin,
    draft(actor) {
      const draft = unwrap(plan(actor, [command]));
      for (const each of exempting(draft, name, between ? exempt : [])) planInto(draft, actor, each);
      return draft;
    },
  };
}

/** The ordinary preview, and who would be in conflict with the rule from the start. */
export async function previewRule(caller: Caller, rule: Rule): Promise<Preview> {
  const proposal = ruleProposal(rule, "page");
  const shown = await preview(caller, proposal);
  const sides = unwrap(plan(caller, proposal.commands)).state.separations.get(rule.name);
  if (!sides) return shown;
  // No rule has an empty name, so the exemptions of today count for nothing.
  const names = conflictsWith(caller.state, "", sides, caller.now).filter((name) => !rule.exempt.includes(name));
  const values = {
    count: names.length,
    names: names.slice(0, NAMED).join(", "),
    more: Math.max(0, names.length - NAMED),
  };
  return { ...shown, notes: names.length > 0 ? [{ key: "audit.rules.inConflict", values }] : [] };
}

export function listRules(actor: Actor) {
  requireSeesEverything(actor);
  const { state, now } = actor;
  return [...state.separations]
    .sort(([a], [b]) => compareText(a, b))
    .map(([name, sides]) => {
      const names = conflictsWith(state, name, sides, now);
      return {
        name,
        sides,
        between: sides.map(asShown),
        exempt: sortedNames(exemptFrom(state, name)),
        conflicts: firstOf(names, NAMED),
      };
    });
}
