import type { Holder } from "@/lib/core/model/change";
import { LIMITS } from "@/lib/core/model/limits";
import type { Command, Question } from "@/lib/core/model/command";
import type { Field, Refusal, Span } from "@/lib/core/model/refusal";
import { parseWith, type Cursor } from "./cursor";
import { isBareName } from "./print";
import { refuse } from "./reasons";
import { tokenize, unquote } from "./tokens";

/** Where a name, password, privilege or path stands, so that a later refusal can point at it. */
interface Place extends Span {
  readonly field: Field;
  readonly value?: string;
}

export type Statement = ({ readonly command: Command } | { readonly question: Question }) & {
  readonly places: readonly Place[];
};

class Reader {
  readonly places: Place[] = [];

  constructor(private readonly cursor: Cursor) {}

  statement(): { command: Command } | { question: Question } {
    const { cursor } = this;
    if (cursor.accept("LIST")) return { question: this.question() };
    if (cursor.accept("CREATE")) return { command: this.create() };
    if (cursor.accept("DROP")) return { command: this.drop() };
    if (cursor.accept("ALTER")) return { command: this.alter() };
    if (cursor.accept("GRANT")) return { command: this.grantOrRevoke(true) };
    if (cursor.accept("REVOKE")) return { command: this.grantOrRevoke(false) };
    throw refuse("unknownStatement", {}, { span: cursor.here });
  }

  private create(): Command {
    const { kind, name } = this.holder();
    return kind === "role"
      ? { type: "createRole", role: name }
      : { type: "createUser", user: name, password: this.password() };
  }

  private drop(): Command {
    const { kind, name } = this.holder();
    return kind === "role" ? { type: "dropRole", role: name } : { type: "dropUser", user: name };
  }

  private alter(): Command {
    this.keywords("USER");
    const user = this.name("user");
    this.keywords("SET", "PASSWORD");
    return { type: "setPassword", user, password: this.password() };
  }

  private grantOrRevoke(granting: boolean): Command {
    const { cursor } = this;
    const preposition = granting ? "TO" : "FROM";
    if (cursor.accept("ROLE")) {
      const role = this.name("role");
      this.keywords(preposition);
      return { type: granting ? "addMember" : "removeMember", role, user: this.name("user") };
    }
    const privileges = cursor.list(() => this.placed("privilege", () => this.privilege()));
    this.keywords("ON");
    const paths = cursor.list(() => this.placed("path", () => cursor.path()));
    if (privileges.length * paths.length > LIMITS.grantsPerStatement) {
      throw refuse("tooManyGrants", { limit: LIMITS.grantsPerStatement });
    }
    this.keywords(preposition);
    const holder = this.holder();
    if (!granting) return { type: "revoke", holder, privileges, paths };
    const grantOption = cursor.accept("WITH");
    if (grantOption) this.keywords("GRANT", "OPTION");
    return { type: "grant", holder, privileges, paths, grantOption };
  }

  private question(): Question {
    const what = this.cursor.expect("USER", "ROLE", "PRIVILEGES");
    if (what === "PRIVILEGES") {
      this.keywords("OF");
      return { type: "listPrivileges", holder: this.holder() };
    }
    if (!this.cursor.accept("OF")) return { type: what === "USER" ? "listUsers" : "listRoles" };
    this.keywords(what === "USER" ? "ROLE" : "USER");
    return what === "USER"
      ? { type: "listUsers", role: this.name("role") }
      : { type: "listRoles", user: this.name("user") };
  }

  private keywords(...words: string[]): void {
    for (const word of words) this.cursor.expect(word);
  }

  private holder(): Holder {
    const kind = this.cursor.expect("USER", "ROLE") === "USER" ? "user" : "role";
    return { kind, name: this.name(kind) };
  }

  private privilege(): string {
    const token = this.cursor.peek();
    if (token?.kind !== "word" || this.cursor.sees("ON")) throw this.cursor.expected("READ_DATA | WRITE_DATA | …");
    this.cursor.at += 1;
    return token.text;
  }

  private name(field: Holder["kind"]): string {
    return this.placed(field, () => {
      const run = this.cursor.run(({ kind, text }) => kind === "string" || ";‘“".includes(text));
      const [first] = run;
      if (!first) throw this.cursor.expected(`<${field}>`);
      if (run.length === 1 && ((first.kind === "quoted" && first.text !== "``") || isBareName(first.text)))
        return this.sensible(unquote(first), field, first);
      const span = { from: first.from, to: run.at(-1)?.to ?? first.to };
      throw refuse("nameNeedsQuotes", {}, { field, span });
    });
  }

  /** Whether a name is legal is the core's to say. This only keeps out what could not be recorded with the refusal. */
  private sensible(name: string, field: Field, { from, to }: Span): string {
    if (name.length <= LIMITS.nameLength && !/[\p{Cc}\p{Cs}]/u.test(name)) return name;
    throw refuse("nameUnreadable", { limit: LIMITS.nameLength }, { field, span: { from, to } });
  }

  private password(): string {
    const token = this.cursor.peek();
    const span = this.cursor.here;
    if (token?.kind !== "string") throw refuse("passwordNeedsQuotes", {}, { field: "password", span });
    this.places.push({ field: "password", ...span });
    this.cursor.at += 1;
    return unquote(token);
  }

  private placed<T extends string>(field: Field, read: () => T): T {
    const { from } = this.cursor.here;
    const value = read();
    this.places.push({ field, value, from, to: this.cursor.peek(-1)?.to ?? from });
    return value;
  }
}

/** Reads one statement about users, roles or privileges, or throws a refusal that points at the fault. */
export function parseStatement(text: string): Statement {
  return parseWith(text, (cursor) => {
    const reader = new Reader(cursor);
    const statement = reader.statement();
    cursor.end();
    return { ...statement, places: reader.places };
  });
}

/** Whether a statement is for `parseStatement`, going by its first words. Any other is about data. */
export function isAboutRights(text: string): boolean {
  const words: string[] = [];
  for (const token of tokenize(text)) if (token.kind !== "comment" && words.push(token.text) === 2) break;
  return /^(?:grant|revoke|list|(?:create|drop|alter)\s+(?:user|role))\b/i.test(words.join(" "));
}

/** The refusal with the place in the statement that it is about. */
export function locate(refusal: Refusal, { places }: Statement): Refusal {
  const candidates = places.filter(({ field }) => field === refusal.field);
  const place = candidates.find(({ field, value }) => value === refusal.values[field]) ?? candidates[0];
  return place ? { ...refusal, span: { from: place.from, to: place.to } } : refusal;
}
