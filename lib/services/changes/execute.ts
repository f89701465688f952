import type { Caller } from "@/lib/runtime/caller";
import type { Done, Proposal } from "./proposal";
import { recordingRefusal } from "./refusals";

/** The one road for every change. When it returns, the change is in force; a refusal is recorded, then thrown. */
export function execute(caller: Caller, proposal: Proposal): Promise<Done> {
  const carryOut = (): Promise<Done> => caller.runtime.backend.carryOut(caller, proposal);
  return proposal.quiet ? carryOut() : recordingRefusal(caller, proposal, carryOut);
}
