import { hash, randomBytes } from "node:crypto";

/** 256 random bits. Only `digest(token)` is stored, so a copy of the database lets nobody in. */
export const newToken = (): string => randomBytes(32).toString("base64url");

export const digest = (secret: string): string => hash("sha256", secret, "base64url");

/** A password that nobody is told: 32 characters, with every class that a server's policy may ask for. */
export const unknownPassword = (): string => `Gt7_${randomBytes(21).toString("base64url")}`;
