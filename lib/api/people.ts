import { z } from "zod";
import { restorationProposal, suspensionProposal } from "@/lib/services/people/suspension";
import { nameInput } from "@/lib/runtime/input";
import { endpoint } from "./endpoint";
import { answerProposal, previewing, proposalReply } from "./proposals";

const ofUser = { input: z.object({ user: nameInput, ...previewing }), reply: proposalReply, scope: "change" } as const;

export const peopleEndpoints = [
  endpoint(
    {
      method: "POST",
      name: "suspensions",
      summary: "Take a user's memberships, ownerships, grants, password and sign-ins, and mark the account",
      ...ofUser,
    },
    (caller, { user, ...how }) => answerProposal(caller, suspensionProposal([user], "api"), how),
  ),
  endpoint(
    {
      method: "POST",
      name: "restorations",
      summary: "Undo a user's suspension. They then need a password link",
      ...ofUser,
    },
    async (caller, { user, ...how }) => answerProposal(caller, await restorationProposal(caller, user, "api"), how),
  ),
];
