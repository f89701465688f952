import type { Holder } from "@/lib/core/model/change";
import type { Command } from "@/lib/core/model/command";
import { LIMITS } from "@/lib/core/model/limits";
import { EVERYTHING } from "@/lib/core/model/path";
import { countPrivileges } from "@/lib/core/model/privilege";
import { parseWith, type Cursor } from "@/lib/sql/cursor";
import { refuse } from "@/lib/sql/reasons";
import { unquote } from "@/lib/sql/tokens";

/** A name or privilege: bare, or in any kind of quotes. */
function word(cursor: Cursor, what: string): string {
  const first = cursor.peek();
  if (first?.kind === "string" || first?.kind === "quoted") {
    cursor.at += 1;
    return unquote(first);
  }
  const run = cursor.run(({ kind, text }) => kind === "string" || text === "," || text === ";");
  if (run.length === 0) throw cursor.expected(what);
  return run.map(({ text }) => text).join("");
}

function path(cursor: Cursor): string {
  const run = cursor.run(({ text }) => text === "," || text === ";");
  if (run.length === 0) throw cursor.expected("root.…");
  return run.map(({ text }) => text).join("");
}

function holder(cursor: Cursor): Holder {
  const kind = cursor.expect("USER", "ROLE") === "USER" ? "user" : "role";
  return { kind, name: word(cursor, `<${kind}>`) };
}

function grantOrRevoke(cursor: Cursor): Command | undefined {
  const granting = cursor.expect("GRANT", "REVOKE") === "GRANT";
  const preposition = granting ? "TO" : "FROM";
  const ofHolder = cursor.sees("USER") || cursor.sees("ROLE");
  if (ofHolder && cursor.tokens.slice(3).some(({ text }, i, rest) => /^privileges$/i.test(text) && rest[i + 1])) {
    const to = holder(cursor);
    cursor.expect("PRIVILEGES");
    const privileges = cursor.list(() => word(cursor, "READ_TIMESERIES | INSERT_TIMESERIES | …"));
    // From 1.0 on, a privilege that concerned no series could be granted without a path.
    const paths = cursor.accept("ON") ? cursor.list(() => path(cursor)) : [];
    if (countPrivileges(privileges) * paths.length > LIMITS.grantsPerStatement) {
      throw refuse("tooManyGrants", { limit: LIMITS.grantsPerStatement });
    }
    if (paths.length === 0 && privileges.some((name) => /_(?:TIMESERIES|VIEW)$|^APPLY_|^ALL$/i.test(name))) {
      throw cursor.expected("ON");
    }
    const granted = { holder: to, privileges, paths: paths.length > 0 ? paths : [EVERYTHING] };
    return granting ? { type: "grant", ...granted, grantOption: false } : { type: "revoke", ...granted };
  }
  const role = word(cursor, "<role>");
  if (!cursor.accept(preposition)) return undefined;
  const user = word(cursor, "<user>");
  return cursor.peek() ? undefined : { type: granting ? "addMember" : "removeMember", role, user };
}

/** These differ from today's only in how a name may be written. */
function account(cursor: Cursor): Command | undefined {
  const verb = ["CREATE", "DROP", "ALTER"].find((each) => cursor.sees(each, "USER") || cursor.sees(each, "ROLE"));
  if (!verb) return undefined;
  cursor.at += 1;
  const { kind, name } = holder(cursor);
  if (verb === "DROP") return kind === "user" ? { type: "dropUser", user: name } : { type: "dropRole", role: name };
  if (kind === "role") return verb === "CREATE" ? { type: "createRole", role: name } : undefined;
  if (verb === "ALTER" && !cursor.accept("SET", "PASSWORD")) return undefined;
  const password = cursor.peek();
  if (password?.kind !== "string") return undefined;
  cursor.at += 1;
  return { type: verb === "ALTER" ? "setPassword" : "createUser", user: name, password: unquote(password) };
}

/** A statement as servers before 1.3 took it, or undefined if it does not have that shape. Paths are left as written. */
export function parseOldStatement(text: string): Command | undefined {
  return parseWith(text, (cursor) => {
    const command = cursor.sees("GRANT") || cursor.sees("REVOKE") ? grantOrRevoke(cursor) : account(cursor);
    if (command) cursor.end();
    return command;
  });
}

/** Whose privileges a LIST asks for: `LIST PRIVILEGES [OF] USER n`, or in 0.13 `LIST USER PRIVILEGES n`. */
export function parseWhosePrivileges(text: string): Holder | undefined {
  return parseWith(text, (cursor) => {
    if (cursor.accept("LIST", "PRIVILEGES", "OF") || cursor.accept("LIST", "PRIVILEGES")) return holder(cursor);
    const kind = (["user", "role"] as const).find((each) => cursor.accept("LIST", each.toUpperCase(), "PRIVILEGES"));
    return kind && { kind, name: word(cursor, `<${kind}>`) };
  });
}
