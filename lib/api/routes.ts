import { z } from "zod";
import { health } from "@/lib/runtime/health";
import { currentRuntime } from "@/lib/runtime/runtime";
import { accessEndpoints } from "./access";
import { accountEndpoints } from "./account";
import { auditEndpoints } from "./audit";
import { catalogEndpoints } from "./catalog";
import { consoleEndpoints } from "./console";
import { directoryEndpoints } from "./directory";
import { fileEndpoints } from "./files";
import { historyEndpoints } from "./history";
import { linkEndpoints } from "./links";
import { peopleEndpoints } from "./people";
import { notificationEndpoints } from "./notifications";
import { requestEndpoints } from "./requests";
import { reviewEndpoints } from "./reviews";
import { serverEndpoints } from "./server";
import { tokenEndpoints } from "./tokens";
import { endpoint, openEndpoint, type Endpoint } from "./endpoint";
import { describeApi } from "./openapi";

/** Every route under `/api/v1/`. */
export const ENDPOINTS: readonly Endpoint[] = [
  openEndpoint(
    {
      method: "GET",
      name: "health",
      summary: "200 while the console can answer, 503 while its database cannot be reached",
      input: z.object({}),
      reply: z.object({ status: z.literal("ok"), mode: z.string() }),
    },
    () => health(currentRuntime()),
  ),
  ...accessEndpoints,
  ...accountEndpoints,
  ...auditEndpoints,
  ...catalogEndpoints,
  ...consoleEndpoints,
  ...directoryEndpoints,
  ...fileEndpoints,
  ...historyEndpoints,
  ...linkEndpoints,
  ...peopleEndpoints,
  ...notificationEndpoints,
  ...requestEndpoints,
  ...reviewEndpoints,
  ...serverEndpoints,
  ...tokenEndpoints,
  endpoint(
    {
      method: "GET",
      name: "openapi.json",
      scope: "read",
      summary: "This description",
      input: z.object({}),
      reply: z.looseObject({}),
    },
    () => describeApi(ENDPOINTS),
  ),
];
