import { passwordsIn } from "@/lib/core/model/command";
import { requireMayChange, tokenScopeOf } from "@/lib/runtime/admission";
import { refuse } from "@/lib/runtime/reasons";
import type { Caller } from "@/lib/runtime/caller";
import type { Done, Proposal } from "./proposal";
import { recordingRefusal } from "./refusals";

function requireWithinScope({ session }: Caller, { commands, locksOut }: Proposal): void {
  requireMayChange(session);
  if (tokenScopeOf(session) !== undefined && passwordsIn(commands).size > 0 && !locksOut) throw refuse("notByToken");
}

/** The one road for every change. When it returns, the change is in force; a refusal is recorded, then thrown. */
export async function execute(caller: Caller, proposal: Proposal): Promise<Done> {
  const carryOut = (): Promise<Done> => {
    requireWithinScope(caller, proposal);
    return caller.runtime.backend.carryOut(caller, proposal);
  };
  return proposal.quiet ? carryOut() : recordingRefusal(caller, proposal, carryOut);
}
