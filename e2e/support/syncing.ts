import { onTestFinished } from "vitest";
import { applySync, previewSync } from "@/lib/services/directory/sync";
import { describeDirectory } from "@/lib/services/directory/status";
import { startDomain } from "./active-directory";
import type { Installation } from "./installation";

/** A scripted domain controller, until the test ends. */
export async function scriptedDomain(...given: Parameters<typeof startDomain>) {
  const domain = await startDomain(...given);
  onTestFinished(domain.close);
  return domain;
}

/** Creates these roles, each reading under its own name and following its group, and gives the ways to sync them. */
export async function following<T extends Installation>(installation: T, groups: Record<string, string>) {
  const { as, run, sql, runtime } = installation;
  for (const [name, value] of Object.entries(groups)) {
    await sql(`CREATE ROLE ${name}; GRANT READ_DATA ON root.${name}.** TO ROLE ${name}`);
    await run([{ type: "setAttribute", holder: { kind: "role", name }, name: "group", value }]);
  }
  const preview = async (user = "root") => previewSync(await as(user));
  return {
    ...installation,
    preview,
    /** As a timed run or a script does it, with no preview. */
    sync: async (user = "root") => applySync(await as(user)),
    confirm: async () => applySync(await as("root"), (await preview()).fingerprint),
    status: async (user = "root") => describeDirectory(await as(user)),
    members: (role: string) => [...runtime.ledger.state.requireRole(role).members.keys()].sort(),
    attributes: (user: string) => runtime.ledger.state.requireUser(user).attributes,
    revision: () => runtime.ledger.version.revision,
  };
}

/** Each leftover as its reason and whom it is about. */
export const leftIn = ({ leftovers }) =>
  leftovers.map(({ key, values }) => `${key.split(".").at(-1)} ${values.user || values.person}`).sort();
