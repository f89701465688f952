import type { Guard } from "./cast";

export const guards: Guard[] = [
  { of: "PUT catalog", token: "change", input: { databases: [], series: [] }, allowed: ["root"] },
];
