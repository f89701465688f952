import { z } from "zod";
import type { Message, Refusal, Say } from "@/lib/core/model/refusal";
import { markOf, type Mark } from "@/lib/core/plan/upgrade";
import { MEANINGS } from "@/lib/formats/columns";
import type { Conversion } from "@/lib/formats/contents";
import { mapInSlices } from "@/lib/slices";
import type { Progress } from "./progress";
import type { Report } from "./report";

export type { Meaning } from "@/lib/formats/columns";
export type { Encoding } from "@/lib/formats/encodings";

/** In English for programs, and still as a key with values for the page, which has its own language. */
export type Worded<T> = T & { readonly message: string };

export type MarkedConversion = Conversion & { readonly marks: readonly Worded<Message & { mark: Mark }>[] };

export const worded = <T extends Message>(items: readonly T[], say: Say): Promise<Worded<T>[]> =>
  mapInSlices(items, (item) => ({ ...item, message: say(item) }));

export const marked = (conversions: readonly Conversion[], say: Say): Promise<MarkedConversion[]> =>
  mapInSlices(conversions, (conversion) => ({
    ...conversion,
    marks: conversion.differences.map((difference) => {
      const why = { key: `files.difference.${difference}`, values: {} };
      return { ...why, mark: markOf(difference), message: say(why) };
    }),
  }));

export async function replyTo(report: Report, say: Say) {
  return {
    ...report,
    // Released programs may read this. The true count would tell how many members a role has.
    hiddenCount: Number(report.mayHide),
    meanings: MEANINGS,
    summary: await worded(report.summary, say),
    errors: await worded(report.errors, say),
    warnings: await worded(report.warnings, say),
    conversions: await marked(report.conversions, say),
  };
}

export type ImportReply = Awaited<ReturnType<typeof replyTo>>;

/** One line of an import that reports its progress. */
export type ImportEvent = { progress: Progress } | { reply: ImportReply } | { refusal: Worded<Refusal> };

const line = z.int().describe("From 1; 0 is the file as a whole");
const notes = z.array(z.object({ line, sheet: z.string().optional(), message: z.string() }));
const grant = { privilege: z.string(), path: z.string() };

/** The part of the reply that programs may rely on. Each list holds its first 10,000. */
export const importReply = z.object({
  applied: z.boolean(),
  total: z.int().describe("How many statements the plan has; 0 when nothing differs"),
  statements: z.array(z.string()).readonly().describe("The plan as SQL, passwords masked"),
  summary: z.array(z.object({ message: z.string() })).describe("The plan in words"),
  fingerprint: z.string().nullable(),
  newUsers: z.array(z.string()).readonly().describe("All who are created without a password"),
  sheets: z.array(z.string()).readonly().describe("A workbook's visible sheets"),
  tables: z
    .array(
      z.object({
        sheet: z.string().optional(),
        header: line,
        complete: z.boolean().describe("Whether it has the columns that an import needs"),
        columns: z.array(z.object({ letter: z.string(), name: z.string(), meaning: z.string().nullable() })).readonly(),
        rows: z.array(z.array(z.string()).readonly()).readonly(),
      }),
    )
    .readonly()
    .describe("The first rows of each table, with what each column was taken for"),
  errors: notes,
  errorCount: z.int(),
  warnings: notes,
  warningCount: z.int(),
  conversions: z
    .array(
      z.object({
        line,
        op: z.enum(["grant", "revoke"]),
        holder: z.object({ kind: z.enum(["user", "role"]), name: z.string() }),
        ...grant,
        becomes: z.array(z.object(grant)).readonly(),
        marks: z.array(z.object({ mark: z.enum(["wider", "narrower", "dropped"]), message: z.string() })).readonly(),
      }),
    )
    .describe("Each grant from before 1.3 beside what it becomes"),
  conversionCount: z.int(),
});
