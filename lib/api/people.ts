import { z } from "zod";
import { ATTRIBUTE_NAMES } from "@/lib/core/model/attributes";
import type { Holder } from "@/lib/core/model/change";
import type { Command } from "@/lib/core/model/command";
import { listRoles, listUsers } from "@/lib/services/people/lists";
import { usersInput } from "@/lib/services/people/user-filter";
import { restorationProposal, suspensionProposal } from "@/lib/services/people/suspension";
import { nameInput } from "@/lib/runtime/input";
import { endpoint } from "./endpoint";
import { BY_NAME, pageQuery, pageReply, profileReply } from "./lists";
import { answerProposal, previewing, proposalReply } from "./proposals";

const ofUser = { input: z.object({ user: nameInput, ...previewing }), reply: proposalReply, scope: "change" } as const;

const valuesInput = z
  .partialRecord(z.enum(ATTRIBUTE_NAMES), z.union([z.string().max(2000), z.number(), z.boolean(), z.null()]))
  .describe("Null, false or an empty text takes one away. Those that are left out stay");

const attributesInput = z.union([
  z.object({ user: nameInput, values: valuesInput, ...previewing }),
  z.object({ role: nameInput, values: valuesInput, ...previewing }),
]);

function commandsFor({ values, ...named }: z.output<typeof attributesInput>): Command[] {
  const holder: Holder = "user" in named ? { kind: "user", name: named.user } : { kind: "role", name: named.role };
  return ATTRIBUTE_NAMES.flatMap((name) => {
    const value = values[name];
    return value === undefined
      ? []
      : { type: "setAttribute", holder, name, value: value === null || value === false ? null : String(value) };
  });
}

export const peopleEndpoints = [
  endpoint(
    {
      method: "GET",
      name: "users",
      summary: "The users who pass every filter, with their profiles, by name",
      scope: "read",
      input: usersInput.omit({ sort: true, descending: true }).extend(pageQuery),
      reply: pageReply.extend({ users: z.array(profileReply) }),
    },
    async (caller, asked) => {
      const { rows, ...page } = await listUsers(caller, { ...asked, ...BY_NAME });
      return { users: rows.map(({ name, profile }) => ({ name, ...profile })), ...page };
    },
  ),
  endpoint(
    {
      method: "GET",
      name: "roles",
      summary: "The roles that the caller manages, owns or is in, by name",
      scope: "read",
      input: z.object(pageQuery),
      reply: pageReply.extend({
        roles: z.array(
          z.object({
            name: z.string(),
            description: z.string().nullable(),
            maxDays: z.int().nullable(),
            members: z.int().nullable(),
          }),
        ),
      }),
    },
    (caller, asked) => {
      const { rows, ...page } = listRoles(caller, { ...asked, ...BY_NAME });
      return { roles: rows.map(({ owners, allows, ...role }) => role), ...page };
    },
  ),
  endpoint(
    {
      method: "POST",
      name: "profiles",
      summary: "Set a user's profile, or a role's description and for how many days it is requestable",
      scope: "change",
      input: attributesInput,
      reply: proposalReply,
    },
    (caller, input) => answerProposal(caller, { commands: commandsFor(input), origin: "api" }, input),
  ),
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
