import { defineRefusals, refusalIn } from "@/lib/core/model/refusal";

/** What can go wrong between the console and its server. */
export const refuse = defineRefusals("server", {
  unreachable: 503,
  unavailable: 503,
  busy: 503,
  certificate: 502,
  notIotdb: 502,
  unsupported: 502,
  unknownAnswer: 502,
  credentials: 502,
  statement: 502,
});

export const isBecause = (error: unknown, ...reasons: string[]): boolean =>
  reasons.some((reason) => refusalIn(error)?.key === `server.refusal.${reason}`);

/** Whether the server cannot be used for now, and waiting or another node may help. */
export const isUnreachable = (error: unknown): boolean => isBecause(error, "unreachable", "unavailable", "busy");
