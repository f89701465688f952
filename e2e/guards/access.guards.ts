import { issueServiceToken, serviceTokens } from "@/lib/services/tokens/tokens";
import { SIGNED_IN, type Guard } from "./cast";

const USER_ADMINS = ["user_admin", "root"] as const;
const ABOUT_PLAIN = ["plain", ...USER_ADMINS] as const;
const target = { privilege: "READ_DATA", path: "root.a.**" };

const tokenOf = (issuer) => async (installation) => {
  await issueServiceToken(await installation.as(issuer), "doomed", "api");
  const { id } = (await serviceTokens(await installation.as("root"))).find(({ service }) => service === "doomed");
  return { id };
};

export const guards: Guard[] = [
  { of: "POST simulate", input: { user: "plain", sql: "SHOW VERSION" }, allowed: ABOUT_PLAIN },
  { of: "action tryStatement", input: { user: "plain", text: "SHOW VERSION" }, allowed: ABOUT_PLAIN },
  { of: "view why", input: { user: "plain", ...target }, allowed: ABOUT_PLAIN },
  {
    of: "view why",
    input: (_, person) => ({ user: SIGNED_IN.includes(person) ? person : "user_admin", ...target }),
    allowed: SIGNED_IN,
  },
  ...["POST who-can", "GET who-can.csv", "view whoCan"].map((of) => ({ of, input: target, allowed: USER_ADMINS })),
  { of: "view accessMap", input: {}, allowed: ["role_admin", "root"] },
  { of: "view findings", input: {}, allowed: ["role_admin", ...USER_ADMINS] },
  ...["GET tokens", "view serviceTokens"].map((of) => ({ of, input: {}, allowed: USER_ADMINS })),
  ...["POST tokens", "action issueServiceToken"].map((of) => ({ of, input: { service: "mes" }, allowed: USER_ADMINS })),
  { of: "DELETE tokens", input: tokenOf("user_admin"), allowed: USER_ADMINS },
  { of: "action revokeServiceToken", input: tokenOf("root"), allowed: ["root"] },
];
