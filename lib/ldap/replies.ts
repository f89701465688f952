// The few replies of RFC 4511 that a reader gets.

export interface Entry {
  readonly dn: string;
  /** By attribute in lower case, with its options, such as `member;range=0-1499`. */
  readonly values: ReadonlyMap<string, readonly string[]>;
}

export interface Outcome {
  readonly code: number;
  readonly message: string;
  /** Of a paged search: empty after the last page, and absent if the server does not page. */
  readonly cookie?: Buffer | undefined;
}

const [ENTRY, REFERENCE] = [0x64, 0x73];
const PAGING = "1.2.840.113556.1.4.319";

/** As Active Directory shows one: its first three parts are little-endian. */
function guidOf(bytes: Buffer): string {
  const part = (from: number, to: number): Buffer => Buffer.from(bytes.subarray(from, to));
  const parts = [part(0, 4).reverse(), part(4, 6).reverse(), part(6, 8).reverse(), part(8, 10), part(10, 16)];
  return parts.map((each) => each.toString("hex")).join("-");
}

/** Walks BER elements. It throws at one that runs past the end of the bytes. */
class Cursor {
  at = 0;

  constructor(private readonly bytes: Buffer) {}

  get tag(): number | undefined {
    return this.bytes[this.at];
  }

  /** Steps into an element, and returns where it ends, which may be past the bytes that have come so far. */
  open(): number {
    const first = this.bytes[this.at + 1] ?? 0;
    const size = first > 0x7f ? first & 0x7f : 0;
    this.at += 2 + size;
    if (this.at > this.bytes.length) return Infinity;
    return this.at + (first > 0x7f ? this.bytes.readUIntBE(this.at - size, size) : first);
  }

  enter(): number {
    const end = this.open();
    if (end > this.bytes.length) throw new RangeError("An element is longer than its message");
    return end;
  }

  raw(): Buffer {
    const end = this.enter();
    return this.bytes.subarray(this.at, (this.at = end));
  }

  text(): string {
    const end = this.enter();
    return this.bytes.toString("utf8", this.at, (this.at = end));
  }

  number(): number {
    const end = this.enter();
    let value = 0;
    while (this.at < end) value = value * 256 + (this.bytes[this.at++] ?? 0);
    return value;
  }
}

function entryAt(cursor: Cursor): Entry {
  cursor.enter();
  const [dn, values] = [cursor.text(), new Map<string, string[]>()];
  for (const end = cursor.enter(); cursor.at < end;) {
    cursor.enter();
    const [name, list] = [cursor.text().toLowerCase(), new Array<string>()];
    for (const last = cursor.enter(); cursor.at < last;)
      list.push(name === "objectguid" ? guidOf(cursor.raw()) : cursor.text());
    values.set(name, list);
  }
  return { dn, values };
}

function cookieAt(cursor: Cursor): Buffer | undefined {
  for (const end = cursor.enter(); cursor.at < end;) {
    const last = cursor.enter();
    if (cursor.text() === PAGING) {
      const hasCriticality = cursor.tag === 0x01;
      if (hasCriticality) cursor.raw();
      const value = new Cursor(cursor.raw());
      value.enter();
      value.number();
      return value.raw();
    }
    cursor.at = last;
  }
  return undefined;
}

function outcomeAt(cursor: Cursor, end: number): Outcome {
  const last = cursor.enter();
  const [code, , message] = [cursor.number(), cursor.text(), cursor.text()];
  cursor.at = last;
  return { code, message, cookie: last < end ? cookieAt(cursor) : undefined };
}

/** Hands over each whole message in these bytes. Returns what is left, and how long that must grow to hold another. */
export function readReplies(
  bytes: Buffer,
  onReply: (id: number, reply: Entry | Outcome) => void,
): { rest: Buffer; needed: number } {
  const cursor = new Cursor(bytes);
  for (;;) {
    const start = cursor.at;
    if (start < bytes.length && cursor.tag !== 0x30) throw new RangeError("This is no LDAP message");
    const end = cursor.open();
    if (end > bytes.length) return { rest: bytes.subarray(start), needed: end === Infinity ? 0 : end - start };
    const id = cursor.number();
    // A reference points to another server, and only the operator's settings may name one.
    if (cursor.tag !== REFERENCE) onReply(id, cursor.tag === ENTRY ? entryAt(cursor) : outcomeAt(cursor, end));
    cursor.at = end;
  }
}
