import { FIRST_ADMIN } from "@/lib/core/model/name";
import { isScope, showPath } from "@/lib/core/model/scope";
import { privilegesOf, type Generation } from "@/lib/core/model/privilege";
import type { State } from "@/lib/core/model/state";

const NAMED = 5;

/** What the state holds that 1.3 has no word for. */
function* unknownTo13(state: State): Generator<string> {
  const known = new Set(privilegesOf(state.vocabulary));
  if (state.admin.name !== FIRST_ADMIN.name) yield `the administrator is called ${state.admin.name}`;
  for (const grants of state.grantsByPath()) {
    for (const { holder, privilege, path } of grants) {
      if (known.has(privilege)) continue;
      yield `the ${holder.kind} ${holder.name} holds ${privilege}${isScope(path) ? ` on ${showPath(path)}` : ""}`;
    }
  }
}

/** Moving up keeps everything, as a server's upgrade does. Moving down would hide rights that come back unseen. */
export function adoptGeneration(state: State, generation: Extract<Generation, "1.3" | "2.0.7">): void {
  state.generation = generation;
  const unknown = generation === "1.3" ? [...unknownTo13(state)] : [];
  if (unknown.length === 0) return;
  const more = unknown.length > NAMED ? `; and ${unknown.length - NAMED} more` : "";
  throw new Error(
    `GRANTREE_GENERATION: expected 2.0.7, because this installation holds what 1.3 does not know: ` +
      `${unknown.slice(0, NAMED).join("; ")}${more}. To move down, start with 2.0.7 and take that away first.`,
  );
}
