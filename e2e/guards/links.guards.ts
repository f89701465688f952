import { issueLinks } from "@/lib/services/links/links";
import { CAST, USER_ADMINS, type Guard } from "./cast";

async function tokenFor({ as }) {
  const { links } = await issueLinks(await as("user_admin"), ["target"], "", "api");
  return { token: links[0].url.split("#")[1], password: "other1" };
}

export const guards: Guard[] = [
  ...["POST password-links", "action issuePasswordLinks"].flatMap((of) => [
    { of, input: { users: ["target"] }, allowed: USER_ADMINS },
    { of, input: { users: ["target", "user_admin"] }, allowed: ["root"] as const },
    { of, input: { users: ["root"] }, allowed: [] },
  ]),
  { of: "action openPasswordLink", input: tokenFor, allowed: CAST },
  { of: "action choosePassword", input: tokenFor, allowed: CAST },
];
