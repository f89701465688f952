import { listOf, type Struct, type Value } from "./wire";

export type Cell = string | number | boolean | null;

const FIXED: Readonly<Record<string, readonly [bytes: number, read: (values: Buffer, at: number) => Cell]>> = {
  BOOLEAN: [1, (values, at) => values.readUInt8(at) !== 0],
  INT32: [4, (values, at) => values.readInt32BE(at)],
  INT64: [8, (values, at) => Number(values.readBigInt64BE(at))],
  FLOAT: [4, (values, at) => values.readFloatBE(at)],
  DOUBLE: [8, (values, at) => values.readDoubleBE(at)],
};

const bytesOf = (value: Value | undefined): Buffer => (Buffer.isBuffer(value) ? value : Buffer.alloc(0));

function readColumn(type: string, values: Buffer, present: Buffer, length: number): Cell[] {
  const fixed = FIXED[type];
  let at = 0;
  return Array.from({ length }, (_, row) => {
    if ((present.readUInt8(row >> 3) & (0x80 >> (row & 7))) === 0) return null;
    const from = at;
    at += fixed ? fixed[0] : 4 + values.readInt32BE(from);
    return fixed ? fixed[1](values, from) : values.toString("utf8", from + 4, at);
  });
}

/** One page of a result. It has 8 bytes of time per row, and for each column its values and a bitmap of those present. */
export function rowsIn(dataSet: Struct, layout: readonly (readonly [type: string, place: number])[]): Cell[][] {
  const length = bytesOf(dataSet[1]).length / 8;
  const [values, bitmaps] = [listOf(dataSet[2]), listOf(dataSet[3])];
  const columns = layout.map(([type, i]) => readColumn(type, bytesOf(values[i]), bytesOf(bitmaps[i]), length));
  return Array.from({ length }, (_, row) => columns.map((column) => column[row] ?? null));
}
