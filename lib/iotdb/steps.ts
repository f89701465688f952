import { subjectsOf, type Holder } from "@/lib/core/model/change";
import { dialectOf, type Command } from "@/lib/core/model/command";
import type { Vocabulary } from "@/lib/core/model/privilege";
import { printCommand } from "@/lib/sql/print";
import type { Client } from "./client";
import { listGrants, listRoles } from "./listings";
import { refuse } from "./reasons";
import { isConclusive, type Status } from "./session";
import { spellingForServer } from "./spelling";

export const printForServer = (step: Command, password = ""): string =>
  printCommand(
    step,
    spellingForServer(() => password),
  );

/** Sends one step of a change. If this throws, the server may or may not have carried it out. */
export const sendStep = (client: Client, step: Command, password?: string): Promise<Status> =>
  client.send(printForServer(step, password), dialectOf(step));

/**
 * From 2.0.2, a global privilege that is granted again has the option that it once had. The table dialect can clear
 * that beforehand, for the privileges that it can name. Reading the grant back tells whether this worked.
 */
export async function clearOldOptions(client: Client, { tableGlobals = [] }: Vocabulary, step: Command): Promise<void> {
  if (step.type !== "grant" || step.grantOption) return;
  const privileges = tableGlobals.filter((each) => step.privileges.includes(each));
  if (privileges.length === 0) return;
  await sendStep(client, { type: "revokeOption", holder: step.holder, privileges, paths: [] }).catch(() => undefined);
}

/** Whether the server lists what this step was to bring about. No listing shows a password. */
export async function isListed(client: Client, step: Command): Promise<boolean> {
  const exists = async (holder: Holder): Promise<boolean> => (await listGrants(client, holder, "tree")) !== null;
  if ("privileges" in step) {
    const held = ((await listGrants(client, step.holder, dialectOf(step))) ?? []).filter(
      ({ privilege, path }) => step.privileges.includes(privilege) && step.paths.includes(path),
    );
    if (step.type === "revokeOption") return !held.some(({ grantOption }) => grantOption);
    if (step.type !== "grant") return held.length === 0;
    const enough = held.filter(({ grantOption }) => grantOption || !step.grantOption);
    return enough.length >= step.privileges.length * step.paths.length;
  }
  if (step.type === "renameUser") return exists({ kind: "user", name: step.to });
  const { user, role = "" } = subjectsOf(step);
  if (user !== undefined && role) return (await listRoles(client, user)).has(role) === (step.type === "addMember");
  const holder: Holder = user === undefined ? { kind: "role", name: role } : { kind: "user", name: user };
  return (await exists(holder)) === step.type.startsWith("create");
}

/** Throws unless the server says how this change ended. */
export async function requireConclusive(client: Client, sending: Promise<Status>): Promise<void> {
  const status = await sending.catch(() => undefined);
  if (status && isConclusive(status)) return;
  // A server that is gone rather than busy says so here.
  await listRoles(client);
  throw refuse("busy");
}

/**
 * Throws unless every change sent so far has ended. A server makes them one after the other, each taking minutes while a
 * DataNode is down, so one that has timed out may still be to come. This joins that line with a change that changes nothing.
 */
export async function requireNoneWaiting(client: Client): Promise<void> {
  const wait = (): Promise<void> =>
    requireConclusive(client, client.send("REVOKE ROLE `grantree-waits` FROM `grantree-waits`"));
  await wait();
  // Those that wait are let in in no order, so the first may have slipped ahead of one.
  await wait();
}
