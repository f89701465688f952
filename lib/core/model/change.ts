import type { AttributeName } from "./attributes";
import type { Path } from "./path";
import type { Privilege } from "./privilege";

export interface Holder {
  readonly kind: "user" | "role";
  readonly name: string;
}

export interface Grant {
  readonly holder: Holder;
  readonly privilege: Privilege;
  readonly path: Path;
  readonly grantOption: boolean;
}

/** One exact thing that is so. Times are milliseconds since 1970. */
export type Fact =
  | { readonly kind: "user"; readonly user: string }
  | { readonly kind: "role"; readonly role: string }
  | { readonly kind: "membership"; readonly user: string; readonly role: string; readonly until: number | null }
  | { readonly kind: "owner"; readonly user: string; readonly role: string }
  | { readonly kind: "ownersMayAdd"; readonly role: string }
  | ({ readonly kind: "grant" } & Grant)
  | { readonly kind: "attribute"; readonly holder: Holder; readonly name: AttributeName; readonly value: string }
  /** A rule of separation. Its value is its `Sides`. */
  | { readonly kind: "separation"; readonly name: string; readonly value: string }
  /** That a password was set. The password itself travels in the command and nowhere else. */
  | { readonly kind: "password"; readonly user: string }
  /** That a user was renamed, which 2.0.7 allows. It is always committed on its own. */
  | { readonly kind: "rename"; readonly user: string; readonly to: string };

/**
 * A fact added or removed. Changing a grant option, an end time or an attribute is a removal and an addition.
 * In a list of changes all removals come first, so a removal's names are those before it and an addition's those after.
 */
export type Change = Fact & { readonly op: "add" | "remove" };

// Not `{ ...fact, op }`: V8 gives each such object a hidden class of its own, which in an import is most of the memory.
export const added = (fact: Fact): Change => Object.assign({}, fact, { op: "add" } as const);
export const removed = (fact: Fact): Change => Object.assign({}, fact, { op: "remove" } as const);

export const grantFact = ({ holder, privilege, path, grantOption }: Grant): Fact & { kind: "grant" } => ({
  kind: "grant",
  holder,
  privilege,
  path,
  grantOption,
});

type About =
  | { readonly holder: Holder }
  | { readonly user?: string; readonly role?: string; readonly type?: string; readonly kind?: string };

/** The user and the role that a fact, a command or a question is about. */
export const subjectsOf = (about: About): { user?: string; role?: string } =>
  "holder" in about ? { [about.holder.kind]: about.holder.name } : { user: about.user, role: about.role };

/** The changes that take these back. Passwords and renamings have no inverse. */
export function inverseOf(changes: readonly Change[]): Change[] {
  return changes
    .filter(({ kind }) => kind !== "password" && kind !== "rename")
    .map((change) => (change.op === "add" ? removed(change) : added(change)))
    .reverse();
}
