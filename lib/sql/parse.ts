import type { Holder } from "@/lib/core/model/change";
import { LIMITS } from "@/lib/core/model/limits";
import type { Command, Question } from "@/lib/core/model/command";
import { isBareName } from "@/lib/core/model/path";
import { countPrivileges, isAll, parseAmong, TABLE_PRIVILEGES } from "@/lib/core/model/privilege";
import { attempt, Refused, type Field, type Refusal, type Span } from "@/lib/core/model/refusal";
import { parseWith, type Cursor } from "./cursor";
import { readIdentifier, readScope } from "./identifier";
import { refuse } from "./reasons";
import type { Session } from "./session";
import { tokenize, unquote } from "./tokens";

/** Where a name, password, privilege or path stands, so that a later refusal can point at it. */
interface Place extends Span {
  readonly field: Field;
  readonly value?: string;
}

export type Statement = ({ readonly command: Command } | { readonly question: Question }) & {
  readonly places: readonly Place[];
};

const WITHOUT_SCOPE = ["SYSTEM", "SECURITY", "MANAGE_USER", "MANAGE_ROLE"];

class Reader {
  readonly places: Place[] = [];

  /** What is wrong besides the syntax, and is said only if that is right. */
  fault: Refused | undefined;

  constructor(
    private readonly cursor: Cursor,
    private readonly session: Session,
  ) {}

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
    if (this.cursor.accept("RENAME")) {
      this.keywords("TO");
      return { type: "renameUser", user, to: this.name("name") };
    }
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
    const isTable = this.session.dialect === "table";
    const onlyOption = isTable && !granting && cursor.accept("GRANT", "OPTION", "FOR");
    const privileges = cursor.list(() => this.placed("privilege", () => this.privilege()));
    const paths = isTable ? this.scopeFor(privileges) : this.paths();
    if (countPrivileges(privileges) * paths.length > LIMITS.grantsPerStatement) {
      throw refuse("tooManyGrants", { limit: LIMITS.grantsPerStatement });
    }
    this.keywords(preposition);
    const holder = this.holder();
    if (!granting) return { type: onlyOption ? "revokeOption" : "revoke", holder, privileges, paths };
    const grantOption = cursor.accept("WITH");
    if (grantOption) this.keywords("GRANT", "OPTION");
    return { type: "grant", holder, privileges, paths, grantOption };
  }

  private paths(): string[] {
    this.keywords("ON");
    return this.cursor.list(() => this.placed("path", () => this.cursor.path()));
  }

  /** One scope, or none for the privileges that go without. */
  private scopeFor(words: readonly string[]): string[] {
    const { cursor } = this;
    const isEvery = words.length === 1 && words.every(isAll);
    const isGlobal = words.every((word) => WITHOUT_SCOPE.includes(word.toUpperCase()));
    if (isGlobal || (isEvery && !cursor.sees("ON"))) return [];
    const known = attempt(() => isEvery || words.map((word) => parseAmong(TABLE_PRIVILEGES, word)));
    if (!known.ok) throw new Refused(locate(known.refusal, this));
    this.keywords("ON");
    const span = cursor.here;
    const scope = this.placed("path", () => readScope(cursor, this.session.database) ?? "");
    if (!scope) this.fault = refuse("noCurrentDatabase", {}, { span });
    return [scope];
  }

  private question(): Question {
    const what = this.cursor.expect("USER", "ROLE", "PRIVILEGES");
    if (what === "PRIVILEGES") {
      this.keywords("OF");
      return {
        type: "listPrivileges",
        holder: this.holder(),
        ...(this.session.dialect === "table" && { dialect: "table" }),
      };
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
    if (token?.kind !== "word" || this.cursor.sees("ON"))
      throw this.cursor.expected(
        this.session.dialect === "table" ? "SELECT | INSERT | …" : "READ_DATA | WRITE_DATA | …",
      );
    this.cursor.at += 1;
    return token.text;
  }

  private name(field: Holder["kind"] | "name"): string {
    return this.placed(field, () => {
      const { here } = this.cursor;
      if (this.session.dialect === "table") return this.sensible(readIdentifier(this.cursor, field), field, here);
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
    if (this.session.dialect === "table" && !token?.text.startsWith("'"))
      throw refuse("passwordNeedsSingleQuotes", {}, { field: "password", span });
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
export function parseStatement(text: string, session: Session = {}): Statement {
  return parseWith(text, (cursor) => {
    const reader = new Reader(cursor, session);
    const statement = reader.statement();
    cursor.end();
    if (reader.fault) throw reader.fault;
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
export function locate(refusal: Refusal, { places }: Pick<Statement, "places">): Refusal {
  const candidates = places.filter(({ field }) => field === refusal.field);
  const place = candidates.find(({ field, value }) => value === refusal.values[field]) ?? candidates[0];
  return place ? { ...refusal, span: { from: place.from, to: place.to } } : refusal;
}
