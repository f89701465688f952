import { z } from "zod";
import { isoTime } from "@/lib/core/model/time";
import { channelInput, describeChannels, sendTest } from "@/lib/services/notifications/status";
import { endpoint } from "./endpoint";
import { done, outcomeReply } from "./replies";

const channelReply = channelInput.extend({
  queued: z.int(),
  failed: z.int().describe("How many of those that are queued have failed at least once"),
  stuck: z.array(z.object({ type: z.string(), queuedAt: z.iso.datetime(), problem: z.string().nullable() })),
});

export const notificationEndpoints = [
  endpoint(
    {
      method: "GET",
      name: "notifications",
      scope: "read",
      summary: "Each way of notifying that is set up, and the oldest of what is stuck in it",
      input: z.object({}),
      reply: z.object({ channels: z.array(channelReply) }),
    },
    async (caller) => ({
      channels: (await describeChannels(caller)).channels.map(({ channel, queued, failed, stuck }) => ({
        channel,
        queued,
        failed,
        stuck: stuck.map(({ type, queuedAt, problem }) => ({ type, queuedAt: isoTime(queuedAt), problem })),
      })),
    }),
  ),
  endpoint(
    {
      method: "POST",
      name: "notification-tests",
      summary: "Send a test at once. If it gets through, what was stuck is tried again",
      input: channelInput,
      reply: outcomeReply,
    },
    (caller, input) => sendTest(caller, input).then(done),
  ),
];
