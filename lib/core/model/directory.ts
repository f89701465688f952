import type { Message } from "./refusal";

/** The attributes of a user that follow the directory. */
export const FOLLOWED = ["fullName", "email", "department"] as const;

/** Someone in the company's directory. All of it is anyone's text. */
export interface Person extends Readonly<Record<(typeof FOLLOWED)[number], string | undefined>> {
  /** It stays the same through a rename or a move. */
  readonly id: string;
  readonly login: string;
  readonly isDisabled: boolean;
}

export interface Group {
  /** Those of the groups within it too. */
  readonly people: ReadonlySet<Person>;
  /** False if it lists nobody at all, which is also how a group looks whose members may not be read. */
  readonly showsMembers: boolean;
}

/** One whole reading of the directory. */
export interface Directory {
  /** Everyone, by id. */
  readonly people: ReadonlyMap<string, Person>;
  /** By the `group` of a role. */
  readonly groups: ReadonlyMap<string, Group>;
}

/** Something that a sync leaves for a person to settle. It is worded under `directory.left`. */
export interface Leftover extends Message {
  /** A `pair` has a user of the same name, and a `name` needs a login name. */
  readonly kind: "pair" | "name" | "difference" | "refused";
  /** The person's id in the directory. */
  readonly id: string;
  readonly why?: Message | undefined;
}
