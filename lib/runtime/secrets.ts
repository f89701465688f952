import { createHash, randomBytes } from "node:crypto";

/** 256 random bits. Only `digest(token)` is stored, so a copy of the database lets nobody in. */
export const newToken = (): string => randomBytes(32).toString("base64url");

export const digest = (secret: string): string => createHash("sha256").update(secret).digest("base64url");
