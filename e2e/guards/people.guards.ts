import { execute } from "@/lib/services/changes/execute";
import { suspensionProposal } from "@/lib/services/people/suspension";
import { SIGNED_IN, USER_ADMINS, type Guard } from "./cast";

async function suspended({ as }) {
  await execute(await as("root"), suspensionProposal(["target"], "page"));
  return { user: "target" };
}

const attribute = (kind, holder, name, value) => ({
  commands: [{ type: "setAttribute", holder: { kind, name: holder }, name, value }],
});

export const guards: Guard[] = [
  { of: "action applyCommands", input: attribute("user", "plain", "fullName", "Li Wei"), allowed: USER_ADMINS },
  { of: "action applyCommands", input: attribute("user", "root", "email", "a@example.com"), allowed: ["root"] },
  { of: "action applyCommands", input: attribute("role", "team", "requestable", "7"), allowed: ["role_admin", "root"] },
  ...["action previewSuspension", "action suspendUsers"].flatMap((of): Guard[] => [
    { of, input: { users: ["plain"] }, allowed: USER_ADMINS },
    { of, input: { users: ["target"] }, allowed: ["root"] },
  ]),
  { of: "POST suspensions", input: { user: "plain" }, allowed: USER_ADMINS, token: "change" },
  { of: "POST suspensions", input: { user: "root" }, allowed: [] },
  { of: "action previewRestoration", input: suspended, allowed: ["root"] },
  { of: "action restoreUser", input: suspended, allowed: ["root"] },
  { of: "POST restorations", input: { user: "plain" }, allowed: USER_ADMINS, token: "change" },
  { of: "view firstSteps", input: {}, allowed: ["root"] },
  { of: "view users", input: {}, allowed: USER_ADMINS },
  { of: "view departments", input: {}, allowed: USER_ADMINS },
  { of: "GET users", token: "read", input: { status: "noPassword" }, allowed: USER_ADMINS },
  { of: "GET roles", token: "read", input: {}, allowed: SIGNED_IN },
  { of: "POST profiles", token: "change", input: { user: "plain", values: { service: true } }, allowed: USER_ADMINS },
  // Everyone gets an answer. people.test.ts tests what is in it.
  { of: "view profiles", input: { names: ["target"] }, allowed: SIGNED_IN },
  { of: "view roles", input: {}, allowed: SIGNED_IN },
  { of: "view names", input: { kind: "user" }, allowed: SIGNED_IN },
  { of: "view user", input: { name: "plain" }, allowed: ["plain", "delegate", "user_admin", "role_admin", "root"] },
  {
    of: "view role",
    input: { name: "team" },
    allowed: ["member", "owner", "delegate", "user_admin", "role_admin", "root"],
  },
  { of: "view members", input: { role: "team" }, allowed: ["owner", ...USER_ADMINS] },
];
