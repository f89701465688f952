import type { Endpoint } from "./endpoint";

export const historyEndpoints: Endpoint[] = [];
