import { z } from "zod";
import { timeOrNull } from "@/lib/core/model/time";
import { say } from "@/lib/i18n/messages";
import { compareNow, describeServer } from "@/lib/services/server/status";
import { endpoint } from "./endpoint";

const serverReply = z.object({
  url: z.string(),
  version: z.string(),
  account: z.string(),
  problem: z
    .string()
    .nullable()
    .describe("Why the server cannot be used, or the mirror is behind. Null while all is well"),
  warnings: z.array(z.string()).describe("What the last comparison could not take in, and what the account lacks"),
  comparedAt: z.iso
    .datetime()
    .nullable()
    .describe("When the last whole comparison began. Null until the first has ended"),
  progress: z.object({ done: z.int(), total: z.int() }).nullable().describe("Of the comparison that is running"),
});

export const serverEndpoints = [
  endpoint(
    {
      method: "GET",
      name: "server",
      scope: "read",
      summary: "The IoTDB server that the console acts on, and its health. Null when standalone",
      input: z.object({}),
      reply: z.object({ server: serverReply.nullable() }),
    },
    async (caller) => {
      const server = await describeServer(caller);
      if (!server) return { server };
      const { url, version, account, problem, comparedAt, progress } = server;
      const when = timeOrNull(comparedAt);
      const said = { problem: problem && say(problem), warnings: server.warnings.map((each) => say(each)) };
      return { server: { url, version, account, ...said, comparedAt: when, progress } };
    },
  ),
  endpoint(
    {
      method: "POST",
      name: "comparisons",
      scope: "change",
      summary: "Compare the mirror with the server now, and take in what was changed outside",
      input: z.object({}),
      reply: z.object({ changes: z.int() }),
    },
    compareNow,
  ),
];
