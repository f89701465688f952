import type { Endpoint } from "./endpoint";

export const accessEndpoints: Endpoint[] = [];
