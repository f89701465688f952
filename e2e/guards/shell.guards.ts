import { CAST, SIGNED_IN, type Guard } from "./cast";

export const guards: Guard[] = [
  { of: "GET health", input: {}, allowed: CAST },
  { of: "GET openapi.json", token: "read", input: {}, allowed: SIGNED_IN },
  { of: "view viewer", input: {}, allowed: SIGNED_IN },
];
