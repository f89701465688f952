import { defineRefusals } from "./refusal";

export const refuse = defineRefusals("people", {
  adminProfile: 803,
  suspendSelf: 803,
  adminUnsuspendable: 803,
  suspended: 409,
  markAlone: 409,
  neverLinked: 803,
  linkedAlready: 409,
  notItsAttribute: 303,
  text: 303,
  address: 303,
  flag: 303,
  days: 303,
});

/** The one value of a flag. A flag that is off is absent, as is an empty text. */
export const ON = "true";

export const MAX_DAYS = 3660;

/** One line, which no character can make read in another order than it was written, nor was lost in decoding. */
const LINE = /^[^\p{Cc}\p{Cs}\p{Zl}\p{Zp}\u202A-\u202E\u2066-\u2069\uFFFD]+$/u;

/** One bare address, with nothing that a mail header would read as a name, a comment or a second recipient. */
const ADDRESS = /^[\p{L}\p{N}!#$%&'*+/=?^_`{|}~.-]+@[\p{L}\p{N}-]+(?:\.[\p{L}\p{N}-]+)*$/u;

const IS_LEGAL = {
  text: (value: string, max: number) => value.length <= max && LINE.test(value),
  address: (value: string, max: number) => value.length <= max && ADDRESS.test(value),
  flag: (value: string) => value === ON,
  days: (value: string, max: number) => /^[1-9]\d*$/.test(value) && Number(value) <= max,
};

interface Attribute {
  readonly of: "user" | "role";
  readonly type: keyof typeof IS_LEGAL;
  /** The longest text, or the most days. */
  readonly max?: number;
  /** Those who manage that kind of holder, or only those who manage both kinds. */
  readonly setBy: "managers" | "both";
  /** `State.withAttribute` finds its holders by value. */
  readonly indexed?: true;
}

const TABLE = {
  fullName: { of: "user", type: "text", max: 100, setBy: "managers" },
  email: { of: "user", type: "address", max: 254, setBy: "managers" },
  department: { of: "user", type: "text", max: 100, setBy: "managers", indexed: true },
  /** A program's account. */
  service: { of: "user", type: "flag", setBy: "managers", indexed: true },
  /** Set only together with the rest of `suspensionOf`. */
  suspended: { of: "user", type: "flag", setBy: "managers", indexed: true },
  /** Reads everything in the console. It allows no change, and nothing on IoTDB. */
  auditor: { of: "user", type: "flag", setBy: "both", indexed: true },
  /** The names of the rules of separation that do not bind this user. Files give it with the rule. */
  exemptFrom: { of: "user", type: "text", max: 2000, setBy: "both", indexed: true },
  description: { of: "role", type: "text", max: 500, setBy: "managers" },
  /** For at most how many days anyone may ask for the role. */
  requestable: { of: "role", type: "days", max: MAX_DAYS, setBy: "managers", indexed: true },
  /** The DN of the group in the company's directory whose people are given the role. */
  group: { of: "role", type: "text", max: 1000, setBy: "both", indexed: true },
  /** Who the user is in that directory, whatever they are called there. */
  directoryId: { of: "user", type: "text", max: 200, setBy: "both", indexed: true },
} as const satisfies Record<string, Attribute>;

export type AttributeName = keyof typeof TABLE;

/** All that the console alone knows of a user or role by name. Each is worded under `people.attribute.<name>`. */
export const ATTRIBUTES: Readonly<Record<AttributeName, Attribute>> = TABLE;

export const ATTRIBUTE_NAMES = Object.keys(TABLE) as AttributeName[];

export type Attributes = Readonly<Partial<Record<AttributeName, string>>>;

/** Shared by all who have none. A holder's attributes are replaced, and never edited. */
export const NO_ATTRIBUTES: Attributes = {};

export const attributesIn = (attributes: Attributes): { name: AttributeName; value: string }[] =>
  ATTRIBUTE_NAMES.flatMap((name) => (attributes[name] === undefined ? [] : { name, value: attributes[name] }));

/** The value as it is kept, or null for none. Throws unless it is legal, and this kind of holder's. */
export function readAttribute(kind: Attribute["of"], name: AttributeName, given: string | null): string | null {
  const { of, type, max = 0 } = ATTRIBUTES[name];
  if (of !== kind) throw refuse("notItsAttribute", { attribute: name, kind });
  const value = given?.trim() || null;
  if (value !== null && !IS_LEGAL[type](value, max)) throw refuse(type, { attribute: name, max });
  return value;
}
