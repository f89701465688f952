import type { AttributeName } from "./attributes";
import type { Change, Holder } from "./change";
import { sidesIn, type AskedSide } from "./separation";
import { isScope, type Dialect } from "./scope";

/** What someone asks for, as they wrote it: `plan` reads the paths and privileges. Times are milliseconds since 1970. */
export type Command =
  /** Without a password, the user cannot sign in until one is set. */
  | { readonly type: "createUser"; readonly user: string; readonly password: string | null }
  | { readonly type: "dropUser"; readonly user: string }
  | { readonly type: "setPassword"; readonly user: string; readonly password: string }
  | { readonly type: "renameUser"; readonly user: string; readonly to: string }
  | { readonly type: "createRole"; readonly role: string }
  | { readonly type: "dropRole"; readonly role: string }
  | { readonly type: "addMember"; readonly role: string; readonly user: string; readonly until?: number | null }
  | { readonly type: "removeMember"; readonly role: string; readonly user: string }
  | { readonly type: "setUntil"; readonly role: string; readonly user: string; readonly until: number | null }
  /** Sweeps away a membership whose end time has passed, if it is still there. */
  | { readonly type: "expire"; readonly role: string; readonly user: string }
  | { readonly type: "setOwner"; readonly role: string; readonly user: string; readonly owner: boolean }
  | { readonly type: "setOwnersMayAdd"; readonly role: string; readonly allowed: boolean }
  /** Null, or an empty text, takes it away. */
  | {
      readonly type: "setAttribute";
      readonly holder: Holder;
      readonly name: AttributeName;
      readonly value: string | null;
    }
  /** Null removes the rule. Its exemptions are attributes, which `exempting` sets. */
  | { readonly type: "setSeparation"; readonly name: string; readonly between: readonly AskedSide[] | null }
  | ({ readonly type: "grant"; readonly grantOption: boolean } & Granted)
  /** As the REVOKE statement: on a path it also removes the narrower grants, and on a scope it does not. */
  | ({ readonly type: "revoke" } & Granted)
  /** As REVOKE GRANT OPTION FOR, which only the table dialect has. */
  | ({ readonly type: "revokeOption" } & Granted)
  /** As unticking: removes exactly these grants, and keeps narrower ones. */
  | ({ readonly type: "ungrant" } & Granted);

export interface Granted {
  readonly holder: Holder;
  readonly privileges: readonly string[];
  /** Paths, or else scopes. None stands for the table dialect's statement without ON: global privileges, or ALL. */
  readonly paths: readonly string[];
}

/** The dialect that a command has to be written in. What both have is written in the tree's. */
export function dialectOf(command: Command | Pick<Granted, "paths">): Dialect {
  return "paths" in command && command.paths.every(isScope) ? "table" : "tree";
}

/** What a LIST statement asks. */
export type Question =
  | { readonly type: "listUsers"; readonly role?: string }
  | { readonly type: "listRoles"; readonly user?: string }
  | { readonly type: "listPrivileges"; readonly holder: Holder; readonly dialect?: Dialect };

export type CommandOf<Type extends Command["type"]> = Extract<Command, { type: Type }>;

/** The last password that the commands give each user. */
export function passwordsIn(commands: readonly Command[]): Map<string, string> {
  const passwords = new Map<string, string>();
  for (const command of commands) {
    if ("password" in command && command.password !== null) passwords.set(command.user, command.password);
  }
  return passwords;
}

/** The command that asks for one change, so that it is authorised afresh. A password has none. */
export function commandFor(change: Change): Command | undefined {
  const add = change.op === "add";
  switch (change.kind) {
    case "user":
      return add ? { type: "createUser", user: change.user, password: null } : { type: "dropUser", user: change.user };
    case "role":
      return { type: add ? "createRole" : "dropRole", role: change.role };
    case "membership": {
      const { user, role, until } = change;
      return add ? { type: "addMember", user, role, until } : { type: "removeMember", user, role };
    }
    case "owner":
      return { type: "setOwner", user: change.user, role: change.role, owner: add };
    case "ownersMayAdd":
      return { type: "setOwnersMayAdd", role: change.role, allowed: add };
    case "rename":
      return { type: "renameUser", user: change.user, to: change.to };
    case "attribute":
      return { type: "setAttribute", holder: change.holder, name: change.name, value: add ? change.value : null };
    case "separation":
      return { type: "setSeparation", name: change.name, between: add ? sidesIn(change.value) : null };
    case "grant": {
      const granted = { holder: change.holder, privileges: [change.privilege], paths: [change.path] };
      return add ? { type: "grant", ...granted, grantOption: change.grantOption } : { type: "ungrant", ...granted };
    }
    default:
      return undefined;
  }
}
