import { saveIdentity } from "@/lib/store/identities";
import { issueLinks } from "@/lib/services/links/links";
import { CAST, SIGNED_IN, USER_ADMINS, type Guard } from "./cast";

async function linked({ runtime, as }) {
  const identity = { issuer: "https://id.example.com", subject: "1", label: "plain", linkedAt: new Date(0) };
  const userId = (await as("plain")).user.id;
  await runtime.store.write((tx) => saveIdentity(tx, { ...identity, userId }));
  return { user: "plain" };
}

async function link({ as }) {
  const { links } = await issueLinks(await as("user_admin"), ["target"], "", "api");
  return { token: links[0].url.split("#")[1] };
}

export const guards: Guard[] = [
  { of: "action linkIdentity", input: {}, allowed: SIGNED_IN.filter((person) => person !== "root") },
  { of: "action linkIdentityByLink", input: link, allowed: CAST },
  ...["action unlinkIdentity", "DELETE identity"].map((of) => ({
    of,
    input: linked,
    allowed: ["plain", ...USER_ADMINS],
  })),
];
