import { exempting } from "@/lib/core/plan/separations";
import { requireSeesEverything } from "@/lib/core/rules/authority";
import type { ListedRule } from "@/lib/formats/contents";
import { WHOLE_FILE, type Place } from "@/lib/formats/notes";
import { refuse } from "@/lib/formats/reasons";
import type { Planner } from "./planner";

/** Makes the rules of separation, and who is exempt from each, exactly what a file lists. */
export function planSeparations(planner: Planner, listed: readonly ListedRule[] | undefined): void {
  const { actor, draft, errors } = planner;
  if (!listed || !errors.at(listed[0] ?? WHOLE_FILE, () => (requireSeesEverything(actor), true))) return;
  function set(place: Place, name: string, rule?: ListedRule): void {
    planner.add(place, { type: "setSeparation", name, between: rule?.between ?? null });
    const exempt = rule?.exempt.map((user) => user.name) ?? [];
    for (const command of errors.at(place, () => exempting(draft, name, exempt)) ?? []) planner.add(place, command);
  }
  const names = new Set(listed.map(({ name }) => name));
  for (const name of actor.state.separations.keys()) if (!names.has(name)) set(WHOLE_FILE, name);
  for (const rule of listed) {
    if (names.delete(rule.name)) set(rule, rule.name, rule);
    else errors.add(rule, refuse("contradiction", { name: rule.name }).refusal);
  }
}
