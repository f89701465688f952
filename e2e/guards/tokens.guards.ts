import { issueServiceToken, serviceTokens } from "@/lib/services/tokens/tokens";
import { USER_ADMINS, type Guard } from "./cast";

const tokenOf = (issuer) => async (installation) => {
  await issueServiceToken(await installation.as(issuer), "doomed", "api");
  const { id } = (await serviceTokens(await installation.as("root"))).find(({ service }) => service === "doomed");
  return { id };
};

export const guards: Guard[] = [
  ...["GET tokens", "view serviceTokens"].map((of) => ({ of, input: {}, allowed: USER_ADMINS })),
  ...["POST tokens", "action issueServiceToken"].map((of) => ({ of, input: { service: "mes" }, allowed: USER_ADMINS })),
  { of: "POST tokens", input: { service: "ci", scope: "change", days: 1 }, allowed: USER_ADMINS },
  { of: "DELETE tokens", input: tokenOf("user_admin"), allowed: USER_ADMINS },
  { of: "action revokeServiceToken", input: tokenOf("root"), allowed: ["root"] },
];
