import { randomUUID } from "node:crypto";
import { createReadStream, createWriteStream, existsSync } from "node:fs";
import { rename, rm } from "node:fs/promises";
import { pipeline } from "node:stream/promises";
import { createGunzip, createGzip } from "node:zlib";
import { z } from "zod";
import type { Row } from "./connection";
import { BATCH } from "./store";

const FORMAT = { format: "grantree-backup", version: 1 } as const;

const signature = z.object({ format: z.literal(FORMAT.format), version: z.int() });
const header = z.object({ madeAt: z.iso.datetime(), migrations: z.array(z.string()).min(1) });
const batch = z
  .object({
    table: z.string(),
    columns: z.array(z.string()).min(1),
    rows: z
      .array(z.array(z.union([z.string(), z.number(), z.boolean(), z.null()])))
      .min(1)
      .max(BATCH),
  })
  .refine(({ columns, rows }) => rows.every((row) => row.length === columns.length));
const trailer = z.object({ total: z.int() });

export type Header = z.output<typeof header>;

export interface Batch {
  readonly table: string;
  readonly columns: readonly string[];
  readonly rows: readonly Row[];
}

/**
 * Writes gzipped lines of JSON: the header, batches of rows, and the number of rows, which it returns.
 * The file gets its name only once it is whole and on the disk.
 */
export async function writeBackupFile(file: string, about: Header, batches: AsyncIterable<Batch>): Promise<number> {
  if (existsSync(file)) throw new Error(`${file} exists already. Give the backup another name.`);
  const partial = `${file}.${randomUUID().slice(0, 8)}.partial`;
  let total = 0;
  async function* lines(): AsyncGenerator<string> {
    yield `${JSON.stringify({ ...FORMAT, ...about })}\n`;
    for await (const each of batches) {
      total += each.rows.length;
      yield `${JSON.stringify(each)}\n`;
    }
    yield `${JSON.stringify({ total })}\n`;
  }
  try {
    await pipeline(lines, createGzip(), createWriteStream(partial, { flags: "wx", mode: 0o600, flush: true }));
    await rename(partial, file);
    return total;
  } catch (error) {
    if (existsSync(partial)) await rm(partial);
    const { syscall, code } = error as NodeJS.ErrnoException;
    throw syscall ? new Error(`Cannot write ${file} (${code}).`) : error;
  }
}

const damaged = (file: string): Error =>
  new Error(`${file} is damaged, or is not a backup of Grantree. Nothing was changed.`);

async function* linesOf(file: string): AsyncGenerator<unknown> {
  const text = createGunzip().setEncoding("utf8");
  // A failure reaches the loop below, through `text`.
  pipeline(createReadStream(file), text).catch(() => undefined);
  let rest = "";
  try {
    for await (const chunk of text as AsyncIterable<string>) {
      const [first = "", ...others] = chunk.split("\n");
      rest += first;
      for (const line of others) {
        yield JSON.parse(rest);
        rest = line;
      }
    }
  } catch (error) {
    const { syscall, code } = error as NodeJS.ErrnoException;
    throw syscall ? new Error(`Cannot read ${file} (${code}).`) : damaged(file);
  }
}

export async function readHeader(file: string): Promise<Header> {
  for await (const line of linesOf(file)) {
    if ((signature.safeParse(line).data?.version ?? 0) > FORMAT.version) {
      throw new Error("The backup comes from a newer release of Grantree. Nothing was changed.");
    }
    const parsed = signature.and(header).safeParse(line);
    if (parsed.success) return parsed.data;
    break;
  }
  throw damaged(file);
}

/** A backup's rows. A file that was cut short or altered throws at the end, by the count or by gzip's checksum. */
export async function* readBatches(file: string): AsyncGenerator<Batch> {
  const lines = linesOf(file);
  await lines.next();
  let [count, total] = [0, -1];
  for await (const line of lines) {
    const parsed = z.union([batch, trailer]).safeParse(line).data;
    if (!parsed) throw damaged(file);
    if ("total" in parsed) total = parsed.total;
    else {
      count += parsed.rows.length;
      yield parsed;
    }
  }
  if (count !== total) throw damaged(file);
}
