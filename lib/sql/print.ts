import { ATTRIBUTES } from "@/lib/core/model/attributes";
import type { Holder } from "@/lib/core/model/change";
import { dialectOf, type Command, type CommandOf, type Question } from "@/lib/core/model/command";
import { backquote, isBareName, type Path } from "@/lib/core/model/path";
import { doubleQuote, showPath, type Dialect } from "@/lib/core/model/scope";
import { shortIsoTime } from "@/lib/core/model/time";
import { quoteIdentifier } from "./identifier";

/** Too short to be a password, so that a masked statement which is run again is refused. */
export const MASK = "'***'";

/** How names, paths and passwords are written. People get `FOR_PEOPLE`; a server needs stricter quoting. */
export interface Spelling {
  readonly name: (name: string) => string;
  /** Any name in the table dialect. If left out, every one is quoted. */
  readonly identifier?: (name: string) => string;
  readonly path: (path: string) => string;
  readonly password: (user: string) => string;
}

/** IoTDB's own command line takes none of these bare, so a printed statement can be pasted there too. */
const RESERVED = /^(?:root|time|timestamp)$|^\d/i;

export const quoteName = (name: string): string => (isBareName(name) && !RESERVED.test(name) ? name : backquote(name));

export const quoteString = (text: string): string => `'${text.replaceAll("'", "''")}'`;

export const FOR_PEOPLE: Spelling = {
  name: quoteName,
  identifier: quoteIdentifier,
  path: (path) => path,
  password: () => MASK,
};

const holder = ({ kind, name }: Holder, spell: Spelling, dialect: Dialect = "tree"): string =>
  `${kind.toUpperCase()} ${(dialect === "tree" ? spell.name : (spell.identifier ?? doubleQuote))(name)}`;

function printGrant(command: CommandOf<"grant" | "revoke" | "ungrant" | "revokeOption">, spell: Spelling): string {
  const dialect = dialectOf(command);
  const places = command.paths.map((path) =>
    dialect === "tree" ? spell.path(path) : showPath(path as Path, spell.identifier ?? doubleQuote),
  );
  const what = command.privileges.join(", ") + (places.length > 0 ? ` ON ${places.join(", ")}` : "");
  const whom = holder(command.holder, spell, dialect);
  if (command.type === "grant") return `GRANT ${what} TO ${whom}${command.grantOption ? " WITH GRANT OPTION" : ""}`;
  return `REVOKE ${command.type === "revokeOption" ? "GRANT OPTION FOR " : ""}${what} FROM ${whom}`;
}

const ending = (until: number | null | undefined): string =>
  until == null ? "without end" : `until ${shortIsoTime(until)}`;

/** The value is anyone's text. It cannot end its comment, even for a client that cuts a script at each `;`. */
function attribute({ name, value }: CommandOf<"setAttribute">): string {
  if (ATTRIBUTES[name].type === "flag") return `is ${value === null ? "no longer " : ""}marked ${name}`;
  return value === null ? `has no ${name}` : `has ${name}: ${JSON.stringify(value).replaceAll(";", "\\u003b")}`;
}

function separation({ name, between }: CommandOf<"setSeparation">): string {
  const sides = between?.map((side) =>
    JSON.stringify("role" in side ? `ROLE ${side.role}` : `${side.privilege} ON ${showPath(side.path as Path)}`),
  );
  return `the rule ${JSON.stringify(name)} ${sides ? `separates ${sides.join(" from ")}` : "is removed"}`;
}

/** Whether IoTDB has a statement for this command. The others concern the console alone, and print as comments. */
export const isForServer = ({ type }: Command): boolean =>
  !["setUntil", "setOwner", "setOwnersMayAdd", "setAttribute", "setSeparation"].includes(type);

/** One command as one line of SQL, in its `dialectOf`. It never holds a password unless `spell` puts one there. */
export function printCommand(command: Command, spell: Spelling = FOR_PEOPLE): string {
  const user = "user" in command ? spell.name(command.user) : "";
  const role = "role" in command ? spell.name(command.role) : "";
  switch (command.type) {
    case "createUser":
      return `CREATE USER ${user} ${spell.password(command.user)}`;
    case "dropUser":
      return `DROP USER ${user}`;
    case "setPassword":
      return `ALTER USER ${user} SET PASSWORD ${spell.password(command.user)}`;
    case "renameUser":
      return `ALTER USER ${user} RENAME TO ${spell.name(command.to)}`;
    case "createRole":
      return `CREATE ROLE ${role}`;
    case "dropRole":
      return `DROP ROLE ${role}`;
    case "addMember":
      return `GRANT ROLE ${role} TO ${user}`;
    case "removeMember":
    case "expire":
      return `REVOKE ROLE ${role} FROM ${user}`;
    case "setUntil":
      return `-- ${user} is in ${role} ${ending(command.until)}`;
    case "setOwner":
      return `-- ${user} ${command.owner ? "owns" : "no longer owns"} ${role}`;
    case "setOwnersMayAdd":
      return `-- the owners of ${role} ${command.allowed ? "may" : "may not"} add members`;
    case "setAttribute":
      return `-- the ${command.holder.kind} ${spell.name(command.holder.name)} ${attribute(command)}`;
    case "setSeparation":
      return `-- ${separation(command).replaceAll(";", "\\u003b")}`;
    default:
      return printGrant(command, spell);
  }
}

export function printQuestion(question: Question, spell: Spelling = FOR_PEOPLE): string {
  switch (question.type) {
    case "listUsers":
      return question.role === undefined ? "LIST USER" : `LIST USER OF ROLE ${spell.name(question.role)}`;
    case "listRoles":
      return question.user === undefined ? "LIST ROLE" : `LIST ROLE OF USER ${spell.name(question.user)}`;
    case "listPrivileges":
      return `LIST PRIVILEGES OF ${holder(question.holder, spell, question.dialect)}`;
  }
}
