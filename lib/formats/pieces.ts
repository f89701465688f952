const SLICE_BYTES = 32 * 1024;

/** The bytes in pieces small enough for one slice of time, each with the offset of its end. */
export function* slicesOf(bytes: Uint8Array, size = SLICE_BYTES): Generator<[slice: Uint8Array, end: number]> {
  for (let from = 0; from < bytes.length; from += size) {
    yield [bytes.subarray(from, from + size), Math.min(from + size, bytes.length)];
  }
}

/** The lines of a text, numbered from 1, without holding them all. */
export function* linesOf(text: string): Generator<{ text: string; line: number; from: number }> {
  for (let from = 0, line = 1; from <= text.length; line++) {
    const found = text.indexOf("\n", from);
    const to = found < 0 ? text.length : found;
    yield { text: text.slice(from, to), line, from };
    from = to + 1;
  }
}

export function countLineBreaks(text: string): number {
  let count = 0;
  for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) count += 1;
  return count;
}
