import { attempt } from "@/lib/core/model/refusal";
import {
  mustHaveFactor,
  requireMayClearFactor,
  requireMayHaveIdentity,
  requireMaySeeWaysIn,
} from "@/lib/core/rules/sign-in";
import { findFactor, latestAbout } from "@/lib/store/factors";
import { findIdentityOf } from "@/lib/store/identities";
import type { Caller } from "@/lib/runtime/caller";
import { namedIn } from "@/lib/store/full-names";
import { recoveryHashesOf } from "./codes";

/** How a user signs in besides by password, and what the caller may do about it. */
export async function waysInOf(caller: Caller, name: string) {
  requireMaySeeWaysIn(caller, name);
  const { store, settings } = caller.runtime;
  const subject = { ...caller, user: caller.state.requireUser(name) };
  const [factor, identity] = [
    await findFactor(store.read, subject.user.id),
    await findIdentityOf(store.read, subject.user.id),
  ];
  const hasProvider = settings.GRANTREE_OIDC_ISSUER !== undefined;
  return {
    factor: factor && { since: factor.createdAt.getTime(), recoveryCodes: recoveryHashesOf(factor).length },
    isFactorRequired: mustHaveFactor(subject, settings.GRANTREE_SECOND_FACTOR),
    mayClearFactor: attempt(() => requireMayClearFactor(caller, name)).ok,
    identity: identity && { label: identity.label, since: identity.linkedAt.getTime() },
    mayHaveIdentity: hasProvider && attempt(() => requireMayHaveIdentity(subject)).ok,
  };
}

export type WaysIn = Awaited<ReturnType<typeof waysInOf>>;

/** For how many later entries about a user they are reminded that their factor was cleared. */
const REMINDED_FOR = 20;

export interface Clearing {
  /** As a sentence names them. Null for a command on the machine. */
  readonly by: string | null;
  readonly at: number;
}

/** Who has lately cleared the caller's second factor, if they have set up none since. */
export async function clearingOf(caller: Caller): Promise<Clearing | null> {
  const { runtime, user } = caller;
  const last = (await latestAbout(runtime.store.read, user.id, REMINDED_FOR)).find(
    ({ event, outcome }) => outcome === "done" && (event === "factorRemoved" || event === "factorEnrolled"),
  );
  if (last?.event !== "factorRemoved" || last.actorId === user.id) return null;
  const at = last.at.getTime();
  return { by: last.actorName && (await namedIn(runtime.store.read, caller, [last.actorName, at])), at };
}
