import type { Endpoint } from "./endpoint";

export const fileEndpoints: Endpoint[] = [];
