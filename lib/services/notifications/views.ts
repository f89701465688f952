import { z } from "zod";
import { view } from "@/lib/runtime/view";
import { describeChannels } from "./status";

export const notificationViews = { channels: view(z.object({}), describeChannels) };
