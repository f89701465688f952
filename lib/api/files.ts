import { PassThrough } from "node:stream";
import { z } from "zod";
import { outcomeOf } from "@/lib/runtime/request";
import { accessJsonSchema } from "@/lib/formats/access-schema";
import { refuse } from "@/lib/formats/reasons";
import { say } from "@/lib/i18n/messages";
import { exportInput, exportRights } from "@/lib/services/files/exports";
import { importFile, importInput, uploadLimit } from "@/lib/services/files/imports";
import { importReply, replyTo, type ImportEvent } from "@/lib/services/files/reply";
import { endpoint, type Endpoint } from "./endpoint";
import { download, readBody, Reply } from "./http";
import { refusalReply } from "./refusals";

/** One line of JSON for each event. The work goes on if the client leaves, so that it is done whole or not at all. */
function streamed(work: (send: (event: ImportEvent) => void) => Promise<void>): Reply {
  const lines = new PassThrough({ encoding: "utf8" });
  work((event) => lines.destroyed || lines.write(`${JSON.stringify(event)}\n`)).then(
    () => lines.end(),
    (error: Error) => lines.destroy(error),
  );
  return new Reply(200, { "content-type": "application/x-ndjson", "x-accel-buffering": "no" }, lines);
}

export const fileEndpoints: Endpoint[] = [
  endpoint(
    {
      method: "POST",
      name: "imports",
      scope: "read",
      summary: "Plan a file and, if asked, apply all of it. With errors it answers 422, and nothing is applied",
      upload: true,
      input: importInput.extend({
        progress: z
          .stringbool()
          .default(false)
          .describe("Answer 200 with lines of JSON: `{progress}`, then `{reply}` or `{refusal}`"),
      }),
      reply: importReply,
    },
    async (caller, input, request) => {
      const bytes = (): Promise<Buffer> => readBody(request, uploadLimit(caller));
      if (input.progress) {
        const file = await outcomeOf(request.headers, bytes);
        return streamed(async (send) => {
          const run = (body: Buffer) => importFile(caller, body, input, (progress) => send({ progress }));
          const report = file.ok ? await outcomeOf(request.headers, () => run(file.value)) : file;
          if (report.ok) send({ reply: await replyTo(report.value, say) });
          else send({ refusal: { ...report.refusal, message: say(report.refusal) } });
        });
      }
      const reply = await replyTo(await importFile(caller, await bytes(), input), say);
      const [first] = reply.errors;
      if (!first) return reply;
      return refusalReply(refuse("hasErrors", { count: reply.errorCount }).refusal, { ...reply, code: first.code });
    },
  ),
  endpoint(
    {
      method: "GET",
      name: "export",
      scope: "read",
      summary: "The rights that the caller may list, as a file",
      input: exportInput,
    },
    async (caller, input) => {
      const { name, type, text } = await exportRights(caller, input);
      return download(name, type, text);
    },
  ),
  endpoint(
    {
      method: "GET",
      name: "access.schema.json",
      scope: "read",
      summary: "The JSON Schema of the access file",
      input: z.object({}),
      reply: z.looseObject({}),
    },
    accessJsonSchema,
  ),
];
