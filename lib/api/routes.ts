import { z } from "zod";
import { accessEndpoints } from "./access";
import { endpoint, type Endpoint } from "./endpoint";
import { fileEndpoints } from "./files";
import { historyEndpoints } from "./history";
import { describeApi } from "./openapi";
import { rightsEndpoints } from "./rights";
import { serverEndpoints } from "./server";

/** Every route under `/api/v1/`. */
export const ENDPOINTS: readonly Endpoint[] = [
  ...rightsEndpoints,
  ...accessEndpoints,
  ...historyEndpoints,
  ...fileEndpoints,
  ...serverEndpoints,
  endpoint(
    { method: "GET", name: "openapi.json", summary: "This description", input: z.object({}), reply: z.looseObject({}) },
    () => describeApi(ENDPOINTS),
  ),
];
