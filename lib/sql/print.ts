import type { Holder } from "@/lib/core/model/change";
import type { Command, Question } from "@/lib/core/model/command";
import { shortIsoTime } from "@/lib/core/model/time";

/** Too short to be a password, so that a masked statement which is run again is refused. */
export const MASK = "'***'";

/** How names, paths and passwords are written. People get `FOR_PEOPLE`; a server needs stricter quoting. */
export interface Spelling {
  readonly name: (name: string) => string;
  readonly path: (path: string) => string;
  readonly password: (user: string) => string;
}

export const isBareName = (name: string): boolean => /^[\w\u2E80-\u9FFF]+$/.test(name) && !/^\d+(?:e\d+)?$/i.test(name);

export const backquote = (name: string): string => `\`${name.replaceAll("`", "``")}\``;

/** IoTDB's own command line takes none of these bare, so a printed statement can be pasted there too. */
const RESERVED = /^(?:root|time|timestamp)$|^\d/i;

export const quoteName = (name: string): string => (isBareName(name) && !RESERVED.test(name) ? name : backquote(name));

export const quoteString = (text: string): string => `'${text.replaceAll("'", "''")}'`;

export const FOR_PEOPLE: Spelling = { name: quoteName, path: (path) => path, password: () => MASK };

const holder = ({ kind, name }: Holder, spell: Spelling): string => `${kind.toUpperCase()} ${spell.name(name)}`;

const ending = (until: number | null | undefined): string =>
  until == null ? "without end" : `until ${shortIsoTime(until)}`;

/** Whether IoTDB has a statement for this command. The others concern the console alone, and print as comments. */
export const isForServer = ({ type }: Command): boolean => !["setUntil", "setOwner", "setOwnersMayAdd"].includes(type);

/** One command as one line of SQL. It never holds a password unless `spell` puts one there. */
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
    default: {
      const what = `${command.privileges.join(", ")} ON ${command.paths.map(spell.path).join(", ")}`;
      if (command.type !== "grant") return `REVOKE ${what} FROM ${holder(command.holder, spell)}`;
      return `GRANT ${what} TO ${holder(command.holder, spell)}${command.grantOption ? " WITH GRANT OPTION" : ""}`;
    }
  }
}

export function printQuestion(question: Question, spell: Spelling = FOR_PEOPLE): string {
  switch (question.type) {
    case "listUsers":
      return question.role === undefined ? "LIST USER" : `LIST USER OF ROLE ${spell.name(question.role)}`;
    case "listRoles":
      return question.user === undefined ? "LIST ROLE" : `LIST ROLE OF USER ${spell.name(question.user)}`;
    case "listPrivileges":
      return `LIST PRIVILEGES OF ${holder(question.holder, spell)}`;
  }
}
