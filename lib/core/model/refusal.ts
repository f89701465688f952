/** The input that a refusal is about, so that a form can show it there. */
export type Field = "user" | "role" | "password" | "currentPassword" | "path" | "privilege" | "until" | "name" | "code";

export type Values = Readonly<Record<string, string | number>>;

/** Where in a text something stands, as offsets from its start. */
export interface Span {
  readonly from: number;
  readonly to: number;
}

/** A message that is not yet in any language: its key in `lib/i18n`, and the values to fill in. Never a password. */
export interface Message {
  readonly key: string;
  readonly values: Values;
}

/** Words a message in some language. */
export type Say = (message: Message) => string;

export interface Refusal extends Message {
  /** One of IoTDB's result codes, or an HTTP status for what IoTDB has no code for. */
  readonly code: number;
  readonly field?: Field;
  readonly span?: Span;
}

export type Result<T> = { readonly ok: true; readonly value: T } | { readonly ok: false; readonly refusal: Refusal };

/** A refusal on its way up the stack. `attempt` turns it back into a value. */
export class Refused extends Error {
  override readonly name = "Refused";
  constructor(readonly refusal: Refusal) {
    super(refusal.key);
  }
}

/** The refusal inside an error. Told by name, because each server bundle has its own copy of the class. */
export function refusalIn(error: unknown): Refusal | undefined {
  return error instanceof Error && error.name === "Refused" ? (error as Refused).refusal : undefined;
}

function refused(error: unknown): { ok: false; refusal: Refusal } {
  const refusal = refusalIn(error);
  if (!refusal) throw error;
  return { ok: false, refusal };
}

export function attempt<T>(work: () => T): Result<T> {
  try {
    return { ok: true, value: work() };
  } catch (error) {
    return refused(error);
  }
}

export async function attemptAsync<T>(work: () => T | Promise<T>): Promise<Result<T>> {
  try {
    return { ok: true, value: await work() };
  } catch (error) {
    return refused(error);
  }
}

export function unwrap<T>(result: Result<T>): T {
  if (result.ok) return result.value;
  throw new Refused(result.refusal);
}

/** A subject's closed set of reasons with their codes. Each is worded under `<subject>.refusal.<reason>`, and `is` tells it again. */
export function defineRefusals<Reason extends string>(subject: string, codes: Record<Reason, number>) {
  const keyOf = (reason: Reason): string => `${subject}.refusal.${reason}`;
  const refuse = (reason: Reason, values: Values = {}, where: Pick<Refusal, "field" | "span"> = {}): Refused =>
    new Refused({ code: codes[reason], key: keyOf(reason), values, ...where });
  const is = ({ key }: Message, ...reasons: Reason[]): boolean => reasons.some((reason) => keyOf(reason) === key);
  return Object.assign(refuse, { is });
}
