import { timingSafeEqual } from "node:crypto";
import { passwordsIn } from "@/lib/core/model/command";
import { refusalIn } from "@/lib/core/model/refusal";
import type { User } from "@/lib/core/model/holders";
import { isBecause, isUnreachable } from "@/lib/iotdb/reasons";
import { findServer } from "@/lib/store/server";
import type { Backend, BaseRuntime } from "@/lib/runtime/runtime";
import { digest } from "@/lib/runtime/secrets";
import { settlePending } from "./pending";
import { admits, type Link } from "./link";
import { liveSchema } from "./live-schema";
import { catchUp } from "./outside";
import { openLink, requireCapableAccount } from "./pairing";
import { refuse } from "./reasons";
import { Scope } from "./scope";
import { Leases, type Lease } from "./lease";
import { Watch } from "./watch";
import { writeThrough } from "./write-through";

interface ConnectedBackend extends Backend {
  readonly mode: "connected";
  /** Compares the whole mirror with the server. Returns how many changes it found. */
  compare(): Promise<number>;
}

export const isConnected = (backend: Backend): backend is ConnectedBackend => backend.mode === "connected";

/** A guess at the console's own account never reaches the server, where enough wrong ones would lock it. */
function mayTry({ account, ledger }: Link, name: string, password: string): boolean {
  if (name !== account.user) return true;
  const hashOf = (text: string): Buffer => Buffer.from(digest(text));
  return name === ledger.state.admin.name && timingSafeEqual(hashOf(password), hashOf(account.password));
}

async function readUser(link: Link, leases: Leases, name: string): Promise<void> {
  const { ledger } = link;
  const refresh = (lease: Lease): Promise<number> => catchUp(link, lease, new Scope().addRightsOf(ledger.state, name));
  // Someone known need not wait behind an import, unless the name may by now be another user's.
  const isKnown = ledger.state.users.has(name) && ledger.state.generation !== "2.0.7";
  await (isKnown ? leases.ifFree(refresh) : leases.run(refresh));
}

/** The server checks the password. The user is then read from it, so they need not wait for the first comparison. */
async function signInAtServer(link: Link, leases: Leases, name: string, password: string): Promise<User | undefined> {
  const { client, ledger, account } = link;
  // This goes over the console's own connection, so the administrator of another cluster at this address is not let in.
  await requireCapableAccount(link);
  if (!mayTry(link, name, password) || !(await admits(client, { user: name, password }))) return undefined;
  await readUser(link, leases, name);
  const user = ledger.state.users.get(name);
  return name === account.user && !user?.admin ? undefined : user;
}

/** An IoTDB server is the truth, and the database mirrors it. */
export async function connectedBackend(base: BaseRuntime): Promise<ConnectedBackend> {
  const link = await openLink(base);
  const { client, ledger, store, account } = link;
  const leases = new Leases(link, (lease) => settlePending(link, lease));
  const watch = new Watch(link, leases);
  const schema = liveSchema(link);

  try {
    await leases.settleLeftovers(true);
    await leases.run((lease) => catchUp(link, lease, new Scope().addRightsOf(ledger.state, account.user)));
    await watch.tryDefaultPassword();
  } catch (error) {
    if (!isUnreachable(error)) {
      client.close();
      throw error;
    }
    await watch.note(refusalIn(error));
  }

  async function forSignIn<T>(work: () => Promise<T>): Promise<T> {
    try {
      return await work();
    } catch (error) {
      if (!refusalIn(error)) throw error;
      // The reason names the server, which is not for someone who has not signed in.
      await watch.note(refusalIn(error));
      throw refuse("signInDown");
    }
  }

  /** These are also how a server answers an account that was renamed or dropped, which is then what to say. */
  async function blameAccount(error: unknown): Promise<never> {
    if (isBecause(error, "statement", "credentials", "weakAccount")) await requireCapableAccount(link);
    throw error;
  }

  return {
    mode: "connected",
    schema,
    jobs: [watch.job],
    compare: () => watch.compare().finally(schema.forget),

    verifyPassword: (name, password) =>
      forSignIn(async () => {
        const user = await signInAtServer(link, leases, name, password);
        if (user?.admin) await watch.noteAdminPassword(password);
        return user;
      }),

    refreshUser: (name) => forSignIn(() => requireCapableAccount(link).then(() => readUser(link, leases, name))),

    adminHasDefaultPassword: async () => (await findServer(store.read))?.defaultPassword === true,

    async carryOut(caller, proposal) {
      try {
        const done = await leases.run((lease) => writeThrough(link, lease, caller, proposal)).catch(blameAccount);
        const adminPassword = passwordsIn(proposal.commands).get(ledger.state.admin.name);
        if (adminPassword !== undefined) await watch.noteAdminPassword(adminPassword);
        return done;
      } catch (error) {
        if (isUnreachable(error) || isBecause(error, "accountLost")) await watch.note(refusalIn(error));
        throw isBecause(error, "unreachable", "unavailable") ? refuse("changeDown", refusalIn(error)?.values) : error;
      }
    },

    async close() {
      client.close();
      await watch.idle();
    },
  };
}
