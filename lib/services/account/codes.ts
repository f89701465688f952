import { Secret, TOTP } from "otpauth";
import { z } from "zod";
import type { Refused, Result } from "@/lib/core/model/refusal";
import { HOUR, shortIsoTime } from "@/lib/core/model/time";
import { saveFactor, type SecondFactor } from "@/lib/store/factors";
import type { Db } from "@/lib/store/store";
import type { Runtime } from "@/lib/runtime/runtime";
import { digest } from "@/lib/runtime/secrets";
import { refuse } from "./reasons";
import { openSeed } from "./seeds";
import { secondsToWait } from "./throttle";

const RECOVERY_CODES = 10;
/** 120 bits: too many to guess, even from their plain hash in a copy of the database. */
const RECOVERY_BYTES = 15;
/** A code from up to ten minutes away is refused too, but with the clock named as the cause. */
const DRIFT_STEPS = 20;

export const codeInput = z.string().max(64).describe("From the authenticator app, or a recovery code");

/** Apps show a space in the middle, and a Chinese keyboard types full-width digits. */
const plain = (code: string): string => code.normalize("NFKC").replace(/[\s-]/g, "").toUpperCase();

export const clockValues = (now: number): { time: string } => ({ time: shortIsoTime(now - (now % 1000)) });

/** The 30-second step that a code is of, which may be one before or after the present. */
export function stepOf(seed: string, code: string, now: number): number | "clock" | "wrong" {
  const asked = { token: plain(code), secret: Secret.fromBase32(seed), timestamp: now, window: DRIFT_STEPS };
  const away = /^\d{6}$/.test(asked.token) ? TOTP.validate(asked) : null;
  if (away === null) return "wrong";
  return Math.abs(away) > 1 ? "clock" : TOTP.counter({ timestamp: now }) + away;
}

export function newRecoveryCodes(): { codes: string[]; hashes: string } {
  const codes = Array.from({ length: RECOVERY_CODES }, () => new Secret({ size: RECOVERY_BYTES }).base32);
  return {
    codes: codes.map((code) => code.toLowerCase().replace(/.{4}(?!$)/g, "$&-")),
    hashes: codes.map(digest).join(" "),
  };
}

export const recoveryHashesOf = ({ recoveryCodes }: SecondFactor): string[] => recoveryCodes.split(" ").filter(Boolean);

export type Proof = "code" | "recoveryCode";

/**
 * Uses a code up, or counts it as wrong. `factor` must have been read in this transaction, which has every other
 * writer waiting. A refusal is returned rather than thrown, so that the count is committed.
 */
export async function spendCode(
  tx: Db,
  { settings, clock, log }: Runtime,
  factor: SecondFactor,
  code: string,
): Promise<Result<Proof>> {
  const [now, field] = [clock(), { field: "code" } as const];
  const refused = ({ refusal }: Refused): Result<Proof> => ({ ok: false, refusal });
  const accept = async (value: Proof, used: Partial<SecondFactor>): Promise<Result<Proof>> => {
    await saveFactor(tx, { ...factor, ...used, wrongCodes: 0, lastWrongAt: null });
    return { ok: true, value };
  };
  // Even during a wait, or whoever has the password could keep its owner out.
  const [hashes, hash] = [recoveryHashesOf(factor), digest(plain(code))];
  if (hashes.includes(hash)) {
    return accept("recoveryCode", { recoveryCodes: hashes.filter((each) => each !== hash).join(" ") });
  }
  const seconds = factor.lastWrongAt ? secondsToWait(factor.wrongCodes, factor.lastWrongAt, now, HOUR) : 0;
  if (seconds > 0) return refused(refuse("tooManyCodes", { seconds }, field));

  const seed = openSeed(settings, factor.userId, factor.seed);
  if (seed === undefined) log.error("a second factor's seed cannot be read: GRANTREE_SECRET_KEY is missing or wrong");
  const step = seed === undefined ? "unreadable" : stepOf(seed, code, now);
  if (typeof step === "number" && step > factor.lastStep) return accept("code", { lastStep: step });
  await saveFactor(tx, { ...factor, wrongCodes: factor.wrongCodes + 1, lastWrongAt: new Date(now) });
  if (step === "clock") return refused(refuse("clockIsOff", clockValues(now), field));
  return refused(
    refuse(step === "wrong" ? "wrongCode" : step === "unreadable" ? "seedUnreadable" : "usedCode", {}, field),
  );
}
