import { saveFactor } from "@/lib/store/factors";
import { newRecoveryCodes } from "@/lib/services/account/codes";
import { sealSeed } from "@/lib/services/account/seeds";
import { codeOf } from "../support/codes";
import { CAST, SIGNED_IN, USER_ADMINS, type Guard } from "./cast";

const passwordOf = (person) => (person === "root" || person === "unenrolled" ? "root" : "passwd1");

const SEED = "JBSWY3DPEHPK3PXP";

/** Gives this user a second factor, or else the person, and leaves their sign-ins alone. */
const withFactor =
  (input, user?) =>
  async ({ runtime, as, time }, person) => {
    const userId = (await as(user ?? person)).user.id;
    const rest = { lastStep: 0, createdAt: new Date(0), wrongCodes: 0, lastWrongAt: null };
    const factor = { userId, seed: sealSeed(runtime.settings, userId, SEED), recoveryCodes: newRecoveryCodes().hashes };
    await runtime.store.write((tx) => saveFactor(tx, { ...factor, ...rest }));
    return input ?? { code: codeOf(SEED, time.now) };
  };

async function enrolling({ runtime, as, time }, person) {
  const userId = (await as(person === "unenrolled" ? "root" : person)).user.id;
  const newSeed = sealSeed(runtime.settings, userId, SEED);
  await runtime.store.write((tx) => tx.session.updateMany({ where: { userId }, data: { newSeed } }));
  return { code: codeOf(SEED, time.now) };
}

const ENROLLING = [...SIGNED_IN, "unenrolled"] as const;

export const guards: Guard[] = [
  { of: "POST sessions", input: { user: "plain", password: "passwd1" }, allowed: CAST },
  { of: "DELETE sessions", input: {}, allowed: ENROLLING },
  { of: "action signIn", input: { user: "plain", password: "passwd1" }, allowed: CAST },
  { of: "action signOut", input: {}, allowed: ENROLLING },
  { of: "action endSignIns", input: { user: "plain" }, allowed: ["plain", ...USER_ADMINS] },
  { of: "action endSignIns", input: { user: "root" }, allowed: ["root"] },
  {
    of: "action changePassword",
    input: (_, person) => ({ user: "plain", password: "other1", currentPassword: passwordOf(person) }),
    allowed: ["plain", ...USER_ADMINS],
  },
  {
    of: "action changePassword",
    input: (_, person) => ({ user: "root", password: "other1", currentPassword: passwordOf(person) }),
    allowed: ["root"],
  },
  {
    of: "action giveCode",
    cookie: "grantree-pending",
    input: withFactor(undefined, "root"),
    allowed: ["half_signed_in"],
  },
  { of: "action howToSignInAgain", input: {}, allowed: ENROLLING },
  ...["action signInAgain", "POST second-factor"].map((of) => ({
    of,
    input: (_, person) => ({ password: passwordOf(person), code: "" }),
    allowed: ENROLLING,
  })),
  { of: "action beginEnrolment", input: {}, allowed: ENROLLING },
  ...["action finishEnrolment", "PUT second-factor"].map((of) => ({ of, input: enrolling, allowed: ENROLLING })),
  ...["action renewRecoveryCodes", "POST recovery-codes"].map((of) => ({
    of,
    input: withFactor({}),
    allowed: SIGNED_IN,
  })),
  // Here a factor is required of everyone, so those who get that far are told to keep theirs.
  ...["action turnFactorOff", "DELETE second-factor"].map((of) => ({ of, input: {}, allowed: SIGNED_IN, answer: 409 })),
  { of: "action clearFactor", input: withFactor({ user: "user_admin" }, "user_admin"), allowed: ["root"] },
  { of: "DELETE second-factor", input: withFactor({ user: "plain" }, "plain"), allowed: USER_ADMINS },
  { of: "DELETE second-factor", input: { user: "root" }, allowed: [] },
  ...["action endEveryonesSignIns", "DELETE all-sessions"].map((of) => ({ of, input: {}, allowed: ["root"] })),
  { of: "view waysIn", input: { user: "plain" }, allowed: ["plain", ...USER_ADMINS] },
  { of: "view waysIn", input: { user: "root" }, allowed: ["root"] },
  { of: "view factorCleared", input: {}, allowed: SIGNED_IN },
  { of: "view myGrants", input: {}, allowed: SIGNED_IN },
  { of: "view signIns", input: { user: "plain" }, allowed: ["plain", ...USER_ADMINS] },
  { of: "view signIns", input: { user: "root" }, allowed: ["root"] },
];
