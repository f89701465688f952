import thrift, { type TProtocol } from "thrift";

const { Type } = thrift.Thrift;

/** A number is an i32 and a bigint an i64. Text is written from a string or bytes, and always read as bytes. */
export type Value = boolean | number | bigint | string | Buffer | Value[] | Map<string, Value> | Struct;

/** Fields by their id. */
export interface Struct {
  [id: number]: Value | undefined;
}

export interface Message {
  readonly name: string;
  readonly type: thrift.Thrift.MessageType;
  readonly body: Struct;
}

/** A server with compression switched on speaks the compact protocol. */
const PROTOCOLS = { binary: thrift.TBinaryProtocol, compact: thrift.TCompactProtocol };
export type Protocol = keyof typeof PROTOCOLS;

const MAX_FRAME_BYTES = 256 * 1024 * 1024;

function typeOf(value: Value): thrift.Thrift.Type {
  if (typeof value === "boolean") return Type.BOOL;
  if (typeof value === "number") return Type.I32;
  if (typeof value === "bigint") return Type.I64;
  if (typeof value === "string" || Buffer.isBuffer(value)) return Type.STRING;
  return Array.isArray(value) ? Type.LIST : value instanceof Map ? Type.MAP : Type.STRUCT;
}

function int64(value: bigint): thrift.Int64 {
  const bytes = Buffer.alloc(8);
  bytes.writeBigInt64BE(value);
  return new thrift.Int64(bytes);
}

function write(out: TProtocol, value: Value): void {
  if (typeof value === "boolean") out.writeBool(value);
  else if (typeof value === "number") out.writeI32(value);
  else if (typeof value === "bigint") out.writeI64(int64(value));
  else if (typeof value === "string" || Buffer.isBuffer(value)) out.writeBinary(Buffer.from(value));
  else if (Array.isArray(value)) {
    out.writeListBegin(typeOf(value[0] ?? ""), value.length);
    for (const item of value) write(out, item);
  } else if (value instanceof Map) {
    out.writeMapBegin(Type.STRING, Type.STRING, value.size);
    for (const text of [...value].flat()) write(out, text);
  } else {
    out.writeStructBegin("");
    for (const [id, field] of Object.entries(value as Record<string, Value | undefined>)) {
      if (field === undefined) continue;
      out.writeFieldBegin("", typeOf(field), Number(id));
      write(out, field);
    }
    out.writeFieldStop();
    out.writeStructEnd();
  }
}

function readStruct(input: TProtocol): Struct {
  const struct: Struct = {};
  input.readStructBegin();
  for (let field = input.readFieldBegin(); field.ftype !== Type.STOP; field = input.readFieldBegin()) {
    struct[field.fid] = read(input, field.ftype);
  }
  input.readStructEnd();
  return struct;
}

function read(input: TProtocol, type: thrift.Thrift.Type): Value | undefined {
  switch (type) {
    case Type.BOOL:
      return input.readBool();
    case Type.I32:
      return input.readI32();
    case Type.I64:
      return input.readI64().toBuffer().readBigInt64BE();
    case Type.STRING:
      return input.readBinary();
    case Type.STRUCT:
      return readStruct(input);
    case Type.LIST: {
      const { etype, size } = input.readListBegin();
      const items: Value[] = [];
      for (let i = 0; i < size; i++) items.push(read(input, etype) ?? "");
      return items;
    }
    case Type.MAP: {
      const { ktype, vtype, size } = input.readMapBegin();
      const entries = new Map<string, Value>();
      for (let i = 0; i < size; i++) entries.set(textOf(read(input, ktype)), read(input, vtype) ?? "");
      return entries;
    }
    default:
      input.skip(type);
      return undefined;
  }
}

/** One message as a frame. */
export function encode(protocol: Protocol, { name, type, body }: Message): Buffer {
  let frame: Buffer = Buffer.alloc(0);
  const out = new PROTOCOLS[protocol](new thrift.TFramedTransport(undefined, (bytes) => (frame = bytes ?? frame)));
  out.writeMessageBegin(name, type, 0);
  write(out, body);
  out.writeMessageEnd();
  out.flush();
  return frame;
}

/** Takes bytes as they arrive, and hands on each whole message. It throws at what is not Thrift. */
export function decoder(protocol: Protocol, onMessage: (message: Message) => void): (bytes: Buffer) => void {
  const onFrame = (frame: thrift.TFramedTransport): void => {
    const input = new PROTOCOLS[protocol](frame);
    const { fname, mtype } = input.readMessageBegin();
    onMessage({ name: fname, type: mtype, body: readStruct(input) });
  };
  // The package's types lack the third parameter.
  const receiver = thrift.TFramedTransport.receiver.bind(thrift.TFramedTransport) as (
    callback: typeof onFrame,
    seqid: number,
    maxLength: number,
  ) => (bytes: Buffer) => void;
  return receiver(onFrame, 0, MAX_FRAME_BYTES);
}

export const textOf = (value: Value | undefined): string => (Buffer.isBuffer(value) ? value.toString() : "");
export const listOf = (value: Value | undefined): Value[] => (Array.isArray(value) ? value : []);
export const structOf = (value: Value | undefined): Struct => (typeof value === "object" ? (value as Struct) : {});
