import type { Endpoint } from "./endpoint";

export const serverEndpoints: Endpoint[] = [];
