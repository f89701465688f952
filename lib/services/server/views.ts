import { z } from "zod";
import { view } from "@/lib/runtime/view";
import { describeServer, serverStatus } from "./status";

export const serverViews = {
  serverStatus: view(z.object({}), serverStatus),
  server: view(z.object({}), describeServer),
};
