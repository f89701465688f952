import { createCipheriv, createDecipheriv, hkdfSync, randomBytes, randomUUID } from "node:crypto";
import { existsSync, linkSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { newToken } from "@/lib/runtime/secrets";
import type { Settings } from "@/lib/runtime/settings";
import { refuse } from "./reasons";

const CIPHER = "aes-256-gcm";
const [NONCE_BYTES, TAG_BYTES] = [12, 16];

const keyFileIn = (settings: Settings): string => path.join(settings.GRANTREE_DATA_DIR, "secret.key");

/** Instances on PostgreSQL share no folder, so there a key of their own making would differ from one to the next. */
function secretOf(settings: Settings): string | undefined {
  if (settings.GRANTREE_SECRET_KEY || settings.DATABASE_URL) return settings.GRANTREE_SECRET_KEY;
  return existsSync(keyFileIn(settings)) ? readFileSync(keyFileIn(settings), "utf8").trim() : undefined;
}

/** Written whole and then linked into place, so that of two processes at once both end up with the same key. */
function makeSecret(settings: Settings): string | undefined {
  if (settings.DATABASE_URL) return undefined;
  const draft = `${keyFileIn(settings)}.${randomUUID()}`;
  writeFileSync(draft, `${newToken()}\n`, { mode: 0o600, flush: true });
  try {
    linkSync(draft, keyFileIn(settings));
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "EEXIST") throw error;
  } finally {
    rmSync(draft);
  }
  return secretOf(settings);
}

const keyFrom = (secret: string): Buffer => Buffer.from(hkdfSync("sha256", secret, "", "grantree seeds", 32));

/** Bound to the user, so that a seed copied into another's row does not open. */
export function sealSeed(settings: Settings, userId: number, seed: string): string {
  const secret = secretOf(settings) ?? makeSecret(settings);
  if (!secret) throw refuse("noSecretKey");
  const nonce = randomBytes(NONCE_BYTES);
  const cipher = createCipheriv(CIPHER, keyFrom(secret), nonce).setAAD(Buffer.from(String(userId)));
  return Buffer.concat([nonce, cipher.update(seed), cipher.final(), cipher.getAuthTag()]).toString("base64url");
}

/** Undefined if the key is missing, or is not the one that sealed it. */
export function openSeed(settings: Settings, userId: number, sealed: string): string | undefined {
  const bytes = Buffer.from(sealed, "base64url");
  try {
    const secret = secretOf(settings);
    if (!secret) return undefined;
    const decipher = createDecipheriv(CIPHER, keyFrom(secret), bytes.subarray(0, NONCE_BYTES), {
      authTagLength: TAG_BYTES,
    });
    decipher.setAAD(Buffer.from(String(userId))).setAuthTag(bytes.subarray(-TAG_BYTES));
    return Buffer.concat([decipher.update(bytes.subarray(NONCE_BYTES, -TAG_BYTES)), decipher.final()]).toString();
  } catch {
    return undefined;
  }
}
