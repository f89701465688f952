import { Secret, TOTP } from "otpauth";
import { encode } from "uqr";
import type { User } from "@/lib/core/model/holders";
import { mustHaveFactor, requireMayClearFactor } from "@/lib/core/rules/sign-in";
import { deleteFactor, findFactor, saveFactor } from "@/lib/store/factors";
import type { Origin } from "@/lib/store/journal";
import { deleteSignIns, findSessionBy, updateSessions } from "@/lib/store/sessions";
import type { Db } from "@/lib/store/store";
import { requireRecentSignIn } from "../changes/password-policy";
import { writeAs } from "../changes/refusals";
import { hasFactor } from "@/lib/runtime/admission";
import { callerIn, type Caller } from "@/lib/runtime/caller";
import type { Transaction } from "@/lib/runtime/ledger";
import { requireCode } from "./admit";
import { announce } from "./announce";
import { clockValues, newRecoveryCodes, stepOf } from "./codes";
import { refuse } from "./reasons";
import { openSeed, sealSeed } from "./seeds";
import { requireOwnPassword } from "./sign-in";

export interface Enrolment {
  /** The seed, in base32. */
  readonly secret: string;
  readonly uri: string;
  /** That URI as a QR code: an SVG path in a square of this size. */
  readonly qr: { readonly size: number; readonly path: string };
}

function qrOf(text: string): Enrolment["qr"] {
  const { size, data } = encode(text, { border: 4 });
  return { size, path: data.flatMap((row, y) => row.map((dark, x) => (dark ? `M${x} ${y}h1v1h-1z` : ""))).join("") };
}

/** Changing how someone signs in takes a recent sign-in, and one with a factor if they have one. */
export async function requireFreshProof(db: Db, caller: Caller): Promise<void> {
  requireRecentSignIn(caller, "confirmFirst");
  const isOwed = !hasFactor(caller.runtime.settings, caller.session) && (await findFactor(db, caller.user.id));
  if (isOwed) throw refuse("ownFactorNeeded");
}

/**
 * Makes a seed, which waits in this sign-in for its first code; any present factor stays until then.
 * The password, with a code if there is a factor, stands for a recent sign-in.
 */
export async function beginEnrolment(
  caller: Caller,
  { password, code }: { password?: string | undefined; code?: string | undefined },
  { origin, site }: { origin: Origin; site: string },
): Promise<Enrolment> {
  const { runtime, user, address, session } = caller;
  if (password === undefined) await requireFreshProof(runtime.store.read, caller);
  else {
    await requireOwnPassword(caller, password, { event: "factorEnrolled", origin, subjects: [{ user: user.name }] });
    await requireCode({ runtime, client: { address }, origin }, user, code);
  }
  // With the host's name, so that an app keeps two consoles apart.
  const label = URL.canParse(site) ? `${user.name}@${new URL(site).hostname}` : user.name;
  const totp = new TOTP({ issuer: "Grantree", label, secret: new Secret({ size: 20 }) });
  const newSeed = sealSeed(runtime.settings, user.id, totp.secret.base32);
  await runtime.store.write((tx) => updateSessions(tx, { id: session?.id ?? "" }, { newSeed }));
  return { secret: totp.secret.base32, uri: totp.toString(), qr: qrOf(totp.toString()) };
}

/** Turns the waiting seed on. The user's other sign-ins end, since they have not shown it. */
export function finishEnrolment(asking: Caller, code: string, origin: Origin): Promise<{ recoveryCodes: string[] }> {
  return asking.runtime.ledger.write(async (transaction) => {
    const [{ tx, state }, id] = [transaction, asking.session?.id ?? ""];
    const caller = callerIn(asking, state);
    const { runtime, user, now } = caller;
    const sealed = (await findSessionBy(tx, { id }))?.newSeed;
    const seed = sealed && openSeed(runtime.settings, user.id, sealed);
    if (!seed) throw refuse("noEnrolment");
    const step = stepOf(seed, code, now);
    if (step === "wrong") throw refuse("wrongFirstCode", {}, { field: "code" });
    if (step === "clock") throw refuse("firstCodeClock", clockValues(now), { field: "code" });
    const { codes, hashes } = newRecoveryCodes();
    const fresh = { createdAt: new Date(now), wrongCodes: 0, lastWrongAt: null };
    await saveFactor(tx, { ...fresh, userId: user.id, seed: sealed, lastStep: step, recoveryCodes: hashes });
    await deleteSignIns(tx, { userId: user.id }, id);
    await updateSessions(tx, { userId: user.id }, { factor: "app", newSeed: null });
    await announce(transaction, caller, user, { event: "factorEnrolled", origin });
    return { recoveryCodes: codes };
  });
}

/** Ten new recovery codes, in place of those that are left. */
export async function renewRecoveryCodes(asking: Caller, origin: Origin): Promise<{ recoveryCodes: string[] }> {
  await requireFreshProof(asking.runtime.store.read, asking);
  const asked = { event: "recoveryCodesMade", origin } as const;
  return writeAs(asking, asked, async (transaction, caller) => {
    const factor = await findFactor(transaction.tx, caller.user.id);
    if (!factor) throw refuse("noFactor", { user: caller.user.name });
    const { codes, hashes } = newRecoveryCodes();
    await saveFactor(transaction.tx, { ...factor, recoveryCodes: hashes });
    await announce(transaction, caller, caller.user, asked);
    return { recoveryCodes: codes };
  });
}

/** The user's sign-ins end with it, except the caller's own: one of them may be on the device that was lost. */
async function dropFactor(transaction: Transaction, caller: Caller, user: User, origin: Origin): Promise<void> {
  const { tx } = transaction;
  if (!(await findFactor(tx, user.id))) throw refuse("noFactor", { user: user.name });
  await deleteFactor(tx, user.id);
  await deleteSignIns(tx, { userId: user.id }, caller.session?.id);
  await updateSessions(tx, { userId: user.id, factor: "app" }, { factor: null, newSeed: null });
  await announce(transaction, caller, user, { event: "factorRemoved", origin });
}

export async function turnFactorOff(asking: Caller, origin: Origin): Promise<void> {
  await requireFreshProof(asking.runtime.store.read, asking);
  await writeAs(asking, { event: "factorRemoved", origin }, async (transaction, caller) => {
    if (mustHaveFactor(caller, caller.runtime.settings.GRANTREE_SECOND_FACTOR)) throw refuse("factorStays");
    await dropFactor(transaction, caller, caller.user, origin);
  });
}

/** For a lost device. The console itself, which is a command on the machine, clears anyone's. */
export async function clearFactor(asking: Caller, name: string, origin: Origin): Promise<void> {
  requireRecentSignIn(asking, "confirmFirst");
  await writeAs(asking, { event: "factorRemoved", origin, subjects: [{ user: name }] }, async (transaction, caller) => {
    if (!caller.isSystem) {
      requireMayClearFactor(caller, name);
      if (!hasFactor(caller.runtime.settings, caller.session)) throw refuse("ownFactorNeeded");
    }
    await dropFactor(transaction, caller, caller.state.requireUser(name), origin);
  });
}
