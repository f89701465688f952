import { issueLinks } from "@/lib/services/links/links";
import { CAST, SIGNED_IN, type Guard } from "./cast";

const USER_ADMINS = ["user_admin", "root"] as const;

const FILES = [
  ["version: 1\nusers: [{ name: fresh }]", USER_ADMINS],
  ["version: 1\nroles: [{ name: team, owners: [plain] }]", ["role_admin", "root"]],
  ["user,role\nplain,team", ["role_admin", "root"]],
  ["REVOKE ROLE team FROM target", ["owner", "role_admin", "root"]],
  ["GRANT READ_DATA ON root.a.b TO USER target", ["delegate", "root"]],
  ["ALTER USER plain SET PASSWORD 'other1'", ["plain", ...USER_ADMINS]],
  ["Timeseries\nroot.a.b", ["root"]],
] as const;

async function tokenFor({ as }) {
  const { links } = await issueLinks(await as("user_admin"), ["target"], "", "api");
  return { token: links[0].url.split("#")[1], password: "other1" };
}

export const guards: Guard[] = [
  ...FILES.map(([file, allowed]) => ({ of: "POST imports", input: { name: "a.txt", apply: "true", file }, allowed })),
  {
    of: "POST imports",
    input: { name: "a.yaml", prune: "true", file: "version: 1" },
    allowed: ["role_admin", ...USER_ADMINS],
  },
  { of: "GET export", input: { format: "yaml" }, allowed: ["role_admin", ...USER_ADMINS] },
  { of: "GET export", input: { format: "csv", table: "memberships" }, allowed: USER_ADMINS },
  { of: "GET access.schema.json", input: {}, allowed: SIGNED_IN },
  ...["POST password-links", "action issuePasswordLinks"].flatMap((of) => [
    { of, input: { users: ["target"] }, allowed: USER_ADMINS },
    { of, input: { users: ["target", "user_admin"] }, allowed: ["root"] as const },
    { of, input: { users: ["root"] }, allowed: [] },
  ]),
  { of: "action openPasswordLink", input: tokenFor, allowed: CAST },
  { of: "action choosePassword", input: tokenFor, allowed: CAST },
];
