import { createHmac } from "node:crypto";
import { authenticate } from "@/lib/runtime/caller";
import { beginEnrolment, finishEnrolment } from "@/lib/services/account/factors";
import { signIn } from "@/lib/services/account/sign-in";
import type { Installation } from "./installation";

export const STEP = 30_000;

/** RFC 6238, written out so that the console's library is not its own judge. */
export function codeOf(secret: string, time = Date.now()) {
  const bits = [...secret].map((letter) =>
    "ABCDEFGHIJKLMNOPQRSTUVWXYZ234567".indexOf(letter).toString(2).padStart(5, "0"),
  );
  const key = Buffer.from(
    bits
      .join("")
      .match(/.{8}/g)
      .map((byte) => parseInt(byte, 2)),
  );
  const counter = Buffer.alloc(8);
  counter.writeBigUInt64BE(BigInt(Math.floor(time / STEP)));
  const mac = createHmac("sha1", key).update(counter).digest();
  return String((mac.readUInt32BE(mac[19] & 15) & 0x7fffffff) % 1e6).padStart(6, "0");
}

/** Signs a user in and sets up their second factor. Each `next()` moves the clock on a step, and gives its code. */
export async function enrol({ runtime, time }: Installation, user: string, password = "passwd1") {
  const client = { address: "192.0.2.1" };
  const token = await signIn(runtime, { user, password }, client, "api");
  const caller = () => authenticate(runtime, token, client, "enrolling");
  const { secret } = await beginEnrolment(await caller(), {}, { origin: "api", site: "" });
  const { recoveryCodes } = await finishEnrolment(await caller(), codeOf(secret, time.now), "api");
  return { token, caller, secret, recoveryCodes, next: () => codeOf(secret, (time.now += STEP)) };
}
