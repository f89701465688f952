import { defineRefusals, refusalIn } from "@/lib/core/model/refusal";

/** What can go wrong between the console and its server. */
export const refuse = defineRefusals("server", {
  unreachable: 503,
  certificate: 502,
  notIotdb: 502,
  unsupported: 502,
  unknownAnswer: 502,
  credentials: 502,
  statement: 502,
});

export const isUnreachable = (error: unknown): boolean => refusalIn(error)?.key === "server.refusal.unreachable";
