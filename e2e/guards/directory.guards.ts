import { previewSync } from "@/lib/services/directory/sync";
import { employee } from "../support/active-directory";
import { scriptedDomain } from "../support/syncing";
import { SIGNED_IN, type Guard } from "./cast";

const MANAGERS = ["user_admin", "role_admin", "root"] as const;

const withDirectory =
  (input: object) =>
  async ({ runtime }) => {
    Object.assign(runtime.settings, (await scriptedDomain([employee(0)], {})).env);
    return input;
  };

async function previewed(installation) {
  await withDirectory({})(installation);
  return { expected: (await previewSync(await installation.as("root"))).fingerprint };
}

export const guards: Guard[] = [
  { of: "view directory", input: withDirectory({}), allowed: MANAGERS },
  { of: "view groups", input: withDirectory({ search: "" }), allowed: ["root"] },
  { of: "view roleGroup", input: { role: "team" }, allowed: SIGNED_IN },
  { of: "view sources", input: { users: ["target"] }, allowed: SIGNED_IN },
  { of: "action previewDirectorySync", input: withDirectory({}), allowed: ["root"] },
  { of: "action applyDirectorySync", input: previewed, allowed: ["root"] },
  { of: "GET directory-syncs", token: "read", input: withDirectory({}), allowed: MANAGERS },
  { of: "POST directory-syncs", token: "read", input: withDirectory({}), allowed: ["root"] },
  { of: "POST directory-syncs", token: "change", input: withDirectory({ apply: true }), allowed: ["root"] },
];
