import { z } from "zod";
import { say } from "@/lib/i18n/messages";
import { runStatement } from "@/lib/services/console/statements";
import { dialectInput } from "@/lib/runtime/input";
import { endpoint } from "./endpoint";
import { done, outcomeReply } from "./replies";

export const consoleEndpoints = [
  endpoint(
    {
      method: "POST",
      name: "statements",
      scope: "read",
      summary: "Run one statement about users, roles or privileges",
      input: z.object({ sql: z.string(), dialect: dialectInput }),
      reply: outcomeReply.extend({
        columns: z.array(z.string()).readonly().optional(),
        rows: z
          .array(z.array(z.union([z.string(), z.boolean()])).readonly())
          .readonly()
          .optional(),
        notes: z.array(z.string()).describe("What was done as written, but may not be what was meant"),
      }),
    },
    async (caller, { sql, dialect }) => {
      const { table, notes } = await runStatement(caller, sql, { dialect });
      return { ...done(), ...table, notes: notes.map((note) => say(note)) };
    },
  ),
];
