import { may, maySee, seesEverything, type Actor } from "@/lib/core/rules/authority";
import { ATTRIBUTES, attributesIn } from "@/lib/core/model/attributes";
import { added, grantFact, type Fact } from "@/lib/core/model/change";
import { dialectOf, type Command } from "@/lib/core/model/command";
import { membershipFact } from "@/lib/core/model/facts";
import { compareGrants } from "@/lib/core/rules/listing";
import { compareText } from "@/lib/core/model/name";
import { isCurrent, sortedNames, type Role, type User } from "@/lib/core/model/holders";
import { isTablePrivilege } from "@/lib/core/model/privilege";
import { shortIsoTime } from "@/lib/core/model/time";
import { printCommand } from "@/lib/sql/print";
import { stepsFor } from "@/lib/sql/steps";
import { exemptFrom } from "@/lib/core/plan/separations";
import { isScope, namedIn, showPath } from "@/lib/core/model/scope";
import { printSwitch } from "@/lib/sql/session";
import type { RoleEntry, UserEntry } from "./access-schema";
import { USER_PROFILE } from "./columns";
import type { CsvRow } from "./csv";

/** The roles or users that the actor may list, in order. The administrator is in no file: it always holds everything. */
function* holders(actor: Actor, kind: "role" | "user"): Generator<Role | User> {
  const { state } = actor;
  if (!(kind === "role" ? may.listRoles(actor) : may.listUsers(actor))) return;
  for (const name of [...(kind === "role" ? state.roles : state.users).sorted()]) {
    const holder = state.getHolder({ kind, name });
    if (holder && holder !== state.admin) yield holder;
  }
}

const grantsOf = ({ grants }: Role | User) => grants.all().sort(compareGrants);

const membershipsOf = (actor: Actor, holder: Role | User) =>
  (holder.kind === "user" ? [...holder.memberships.values()] : [])
    .filter((membership) => isCurrent(membership, actor.now))
    .map(membershipFact)
    .filter((fact) => maySee(actor, fact))
    .sort((a, b) => compareText(a.role, b.role));

const attributesOf = ({ attributes }: Role | User) =>
  Object.fromEntries(
    attributesIn(attributes)
      .filter(({ name }) => name !== "exemptFrom")
      .map(({ name, value }) => {
        const { type } = ATTRIBUTES[name];
        return [name, type === "days" ? { maxDays: Number(value) } : type === "flag" || value];
      }),
  );

/** Empty lists are written too, so that the file says "none" rather than "leave alone". */
function entryOf(actor: Actor, holder: Role | User): RoleEntry | UserEntry {
  const { name } = holder;
  const grants = grantsOf(holder).flatMap(({ privilege, path, grantOption }) =>
    isTablePrivilege(privilege) ? [] : { privilege, path, ...(grantOption && { grantOption }) },
  );
  const onTables = grantsOf(holder).flatMap(({ privilege, path, grantOption }) => {
    if (!isTablePrivilege(privilege)) return [];
    const { database = "*", table } = namedIn(path);
    return { privilege, database, ...(table !== undefined && { table }), ...(grantOption && { grantOption }) };
  });
  const tables = actor.state.vocabulary.tableGlobals && { tableGrants: onTables };
  if (holder.kind === "role") {
    return {
      name,
      ...attributesOf(holder),
      owners: sortedNames(holder.owners),
      ownersMayAdd: holder.ownersMayAdd,
      grants,
      ...tables,
    };
  }
  const roles = membershipsOf(actor, holder).map(({ role, until }) =>
    until === null ? role : { name: role, until: shortIsoTime(until) },
  );
  return { name, ...attributesOf(holder), roles, grants, ...tables };
}

function rulesOf(actor: Actor) {
  const rules = seesEverything(actor) ? [...actor.state.separations] : [];
  return rules
    .sort(([a], [b]) => compareText(a, b))
    .map(([name, sides]) => {
      const between = sides.map((side) => {
        if ("role" in side || !isScope(side.path)) return side;
        const { database = "*", table } = namedIn(side.path);
        return { privilege: side.privilege, database, ...(table !== undefined && { table }) };
      });
      const exempt = sortedNames(exemptFrom(actor.state, name));
      return { name, between, ...(exempt.length > 0 && { exempt }) };
    });
}

const SECTIONS = ["role", "user", "separation"] as const;

function* entriesOf(actor: Actor, section: (typeof SECTIONS)[number]): Generator<object> {
  if (section === "separation") yield* rulesOf(actor);
  else for (const holder of holders(actor, section)) yield entryOf(actor, holder);
}

type Value = string | number | boolean | object;

/** A value on one line. */
const inline = (value: Value, scalar: (text: string) => string): string => {
  if (typeof value !== "object") return typeof value === "string" ? scalar(value) : String(value);
  if (Array.isArray(value)) return "[]";
  const pairs = Object.entries(value).map(([key, each]: [string, Value]) => `${scalar(key)}: ${inline(each, scalar)}`);
  return `{ ${pairs.join(", ")} }`;
};

const isFilled = (value: Value): value is Value[] => Array.isArray(value) && value.length > 0;

/** Bare only where no reader of YAML 1.1 or 1.2 could take it for anything but this text. */
const yamlScalar = (text: string): string =>
  /^[a-z_][\w.*\u4E00-\u9FFF]*$/i.test(text) && !/^(?:true|false|null|yes|no|on|off|y|n|_.*)$/i.test(text)
    ? text
    : JSON.stringify(text);

/** One line for each fact, so that a diff shows exactly what changed. */
export function* yamlOf(actor: Actor): Generator<string> {
  yield "version: 1\n";
  for (const kind of SECTIONS) {
    let heading = `${kind}s:\n`;
    for (const entry of entriesOf(actor, kind)) {
      const fields = Object.entries(entry).map(([key, value]: [string, Value]) =>
        isFilled(value)
          ? `${key}:${value.map((item) => `\n      - ${inline(item, yamlScalar)}`).join("")}`
          : `${key}: ${inline(value, yamlScalar)}`,
      );
      yield `${heading}  - ${fields.join("\n    ")}\n`;
      heading = "";
    }
  }
}

export function* jsonOf(actor: Actor): Generator<string> {
  const json = (value: Value): string => inline(value, JSON.stringify);
  yield '{\n  "version": 1';
  for (const kind of SECTIONS) {
    let count = 0;
    for (const entry of entriesOf(actor, kind)) {
      const fields = Object.entries(entry).map(([key, value]: [string, Value]) =>
        isFilled(value)
          ? `"${key}": [\n        ${value.map(json).join(",\n        ")}\n      ]`
          : `"${key}": ${json(value)}`,
      );
      yield `,\n${count++ === 0 ? `  "${kind}s": [\n` : ""}    {\n      ${fields.join(",\n      ")}\n    }`;
    }
    if (count > 0) yield "\n  ]";
  }
  yield "\n}\n";
}

/** The rows of the table of grants, or of memberships, a holder at a time. Both can be imported again. */
export function* rowsOf(actor: Actor, table: "grants" | "memberships" | "profiles"): Generator<CsvRow[]> {
  if (table === "profiles") {
    yield [["user", "full name", "email", "department", "program account"]];
    for (const { name, attributes } of holders(actor, "user"))
      yield [[name, ...USER_PROFILE.map((each) => attributes[each])]];
    return;
  }
  if (table === "memberships") {
    yield [["user", "role", "until"]];
    for (const holder of holders(actor, "user")) {
      yield membershipsOf(actor, holder).map(({ user, role, until }) => [user, role, until && shortIsoTime(until)]);
    }
    return;
  }
  yield [["user", "role", "privilege", "path", "grant option"]];
  for (const kind of ["role", "user"] as const) {
    for (const holder of holders(actor, kind)) {
      const names = kind === "user" ? [holder.name, ""] : ["", holder.name];
      yield grantsOf(holder).map(({ privilege, path, grantOption }) => [
        ...names,
        privilege,
        showPath(path),
        grantOption,
      ]);
    }
  }
}

/**
 * A line of a script for IoTDB; one that needs a password is a comment. Comments end in `;` too,
 * so that a client that cuts a script at each `;` never joins one to the statement after it.
 */
export const scriptLine = (command: Command): string =>
  `${"password" in command ? "-- " : ""}${printCommand(command)};\n`;

export function* sqlOf(actor: Actor): Generator<string> {
  const onTables: Command[] = [];
  for (const { name } of holders(actor, "user")) yield scriptLine({ type: "createUser", user: name, password: null });
  for (const kind of ["role", "user"] as const) {
    for (const holder of holders(actor, kind)) {
      const facts: Fact[] = [
        ...(kind === "role" ? [{ kind, role: holder.name }] : []),
        ...membershipsOf(actor, holder),
        ...grantsOf(holder).map(grantFact),
      ];
      const steps = stepsFor(facts.map(added));
      for (const step of steps) if (dialectOf(step) === "table") onTables.push(step);
      yield steps
        .filter((step) => dialectOf(step) === "tree")
        .map(scriptLine)
        .join("");
    }
  }
  if (onTables.length === 0) return;
  yield `${printSwitch("table")};\n`;
  for (const step of onTables) yield scriptLine(step);
  yield `${printSwitch("tree")};\n`;
}
