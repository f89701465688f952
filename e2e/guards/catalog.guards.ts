import type { Guard } from "./cast";

export const guards: Guard[] = [{ of: "PUT catalog", input: { databases: [], series: [] }, allowed: ["root"] }];
