import { createReadStream } from "node:fs";
import { LIMITS } from "@/lib/core/model/limits";
import { tooLarge } from "@/lib/runtime/reasons";

/** A file's bytes, or with `-` those of standard input. */
export async function readInput(file: string): Promise<Buffer<ArrayBuffer>> {
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    for await (const chunk of (file === "-" ? process.stdin : createReadStream(file)) as AsyncIterable<Buffer>) {
      size += chunk.length;
      if (size > LIMITS.fileBytes) break;
      chunks.push(chunk);
    }
  } catch (error) {
    throw new Error(`Cannot read ${file} (${(error as NodeJS.ErrnoException).code}).`, { cause: error });
  }
  if (size > LIMITS.fileBytes) throw tooLarge(LIMITS.fileBytes);
  return Buffer.concat(chunks);
}
