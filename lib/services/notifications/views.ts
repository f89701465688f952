import { z } from "zod";
import { naming, view } from "@/lib/runtime/view";
import { describeChannels } from "./status";

export const notificationViews = {
  channels: naming(view(z.object({}), describeChannels), ({ channels }) =>
    channels.flatMap(({ stuck }) => stuck.flatMap(({ reader }) => reader ?? [])),
  ),
};
