// The users and roles of each generation of IoTDB. It shares no rule with lib/core, and lib/iotdb/script.test.ts
// holds it to the answers that real servers gave (recordings/).
import { blank, changeGrant, grantsNamed, identifiersIn, mayPassOn } from "./script-grants";
import { no, SERIES, SIX, table, WORDS, type Dialect, type Reply } from "./script-words";

const DONE = { code: 200 };
const NAME = '[`"]?([^\\s`"]+)[`"]?';
const alone = (names: Iterable<string>) => [...names].map((name) => [name]);

export function scriptFor(dialect: Dialect) {
  const [early, late, words] = [dialect === "1.3", dialect === "2.0.7", WORDS[dialect]];
  const users = new Map([["root", { id: 0, password: "root", roles: new Set<string>(), ...blank() }]]);
  const roles = new Map<string, ReturnType<typeof blank>>();
  const databases = new Set<string>();
  const tables: { database: string; name: string; definition?: string }[] = [];
  let [nextId, model] = [10_000, "tree"];

  const user = (name) => users.get(name) ?? no(804, `No such user : ${name}`);
  const role = (name) => roles.get(name) ?? no(808, `No such role : ${name}`);
  const rowsOf = (source, { grants, options }) => grants.map((grant) => [source, ...grant, options.has(grant.join())]);
  const everything = [
    ...words.globals.map((each) => ["", "", each, true]),
    ...SERIES.map((each) => ["", "root.**", each, true]),
    ...SIX.map((each) => ["", "*.*", each, true]),
  ];
  const heldBy = (who) =>
    who?.id === 0
      ? everything
      : who
        ? [...rowsOf("", who), ...[...who.roles].flatMap((name) => rowsOf(name, role(name)))]
        : [];
  const holds = (who, ...privileges) => heldBy(who).some((row) => privileges.includes(row[2]));
  const manages = (who) => holds(who, "SECURITY", "MANAGE_USER");
  const need = (who) => manages(who) || no(803, "No permissions for this operation");
  const legal = (word) => (word.length >= 4 && !(late && word.startsWith("__"))) || no(late ? 820 : 303);

  function privileges(rows) {
    const isShown = ([, , name]) =>
      model === "table" ? [...SIX, ...words.tableGlobals].includes(name) : !SIX.includes(name);
    const shown = rows.filter(isShown).map((row) => (early && row[1] === "" ? row.with(1, "root.**") : row));
    return table(words.privileges, shown);
  }

  function listUsers(who, name?: string) {
    if (!late) need(who);
    if (!who) no(301, "Ratis request failed");
    if (name) role(name);
    const found = [...users].filter(([, each]) => (!name || each.roles.has(name)) && (manages(who) || each === who));
    return table(
      words.users,
      found.map(([each, { id }]) => (late ? [id, each] : [each])),
    );
  }

  function changeGrants(who, verb, named, on, kind, name, option) {
    const grants = grantsNamed(dialect, model, named, on);
    if (!holds(who, "SECURITY") && !grants.every((grant) => mayPassOn(heldBy(who), grant))) no(early ? 817 : 803);
    const holder = kind === "USER" ? user(name) : role(name);
    if (holder.id === 0) no(803);
    for (const grant of grants) changeGrant(dialect, holder, verb, grant, Boolean(option));
  }

  function changeMember(who, verb, name, member) {
    const held = need(who) && (!late || user(member)) && role(name) && user(member).roles;
    if (early && held.has(name) === (verb === "GRANT")) no(verb === "GRANT" ? 806 : 807);
    held[verb === "GRANT" ? "add" : "delete"](name);
  }

  function rename(who, name, to) {
    if (!late) no(700);
    if (user(name) !== who && need(who) && user(name).id === 0) no(803);
    if (users.has(to)) no(805);
    users.set(to, user(name)).delete(name);
  }

  const rules: [string, (who, ...words: string[]) => unknown][] = [
    ["LIST USER(?: OF ROLE @)?", listUsers],
    ["LIST ROLE", (who) => (late || need(who)) && table(words.roles, manages(who) ? alone(roles.keys()) : [])],
    ["LIST ROLE OF USER @", (_, name) => table(words.roles, alone(user(name).roles))],
    [
      "LIST PRIVILEGES OF USER @",
      (who, name) => (users.get(name) === who || need(who)) && privileges(heldBy(user(name))),
    ],
    ["LIST PRIVILEGES OF ROLE @", (who, name) => need(who) && privileges(rowsOf(name, role(name)))],
    [
      "CREATE USER @ '(.*)'",
      (who, name, password) => {
        if (need(who) && legal(name) && legal(password) && users.has(name)) no(805);
        users.set(name, { id: nextId++, password, roles: new Set(), ...blank() });
      },
    ],
    ["DROP USER @", (who, name) => need(who) && (user(name).id === 0 ? no(803) : users.delete(name))],
    ["CREATE ROLE @", (who, name) => (need(who) && roles.has(name) ? no(809) : roles.set(name, blank()))],
    [
      "DROP ROLE @",
      (who, name) => need(who) && role(name) && roles.delete(name) && users.forEach((each) => each.roles.delete(name)),
    ],
    ["(GRANT|REVOKE) ROLE @ (?:TO|FROM) @", changeMember],
    [
      "ALTER USER @ SET PASSWORD '(.*)'",
      (who, name, password) => {
        if (user(name) !== who && need(who) && late && user(name).id === 0) no(803);
        user(name).password = legal(password) && password;
      },
    ],
    ["ALTER USER @ RENAME TO @", rename],
    [
      "(GRANT|REVOKE GRANT OPTION FOR|REVOKE) (.+?)(?: ON (.+))? (?:TO|FROM) (USER|ROLE) @( WITH GRANT OPTION)?",
      changeGrants,
    ],
  ];

  const seen = (who, rows) => (holds(who, "SYSTEM", ...SIX) ? rows : []);
  const strings = (...names) => Object.fromEntries(names.map((name) => [name, "STRING"]));
  const tableRules: typeof rules = [
    ["CREATE DATABASE (.+)", (_, name) => databases.add(identifiersIn(name)[0])],
    [
      "CREATE (?:TABLE|VIEW) (.+?) \\(.*\\)(?: AS root\\.(.+))?",
      (_, names, pattern) => {
        const [database, name] = identifiersIn(names);
        const definition = pattern && `CREATE VIEW "${name}" (…) AS root.${pattern.replace(/\w+/g, '"$&"')}`;
        tables.push({ database, name, definition });
      },
    ],
    [
      "SELECT database FROM information_schema.databases",
      (who) => table(strings("database"), alone(["information_schema", ...seen(who, databases)])),
    ],
    [
      "SELECT database, table_name FROM information_schema.tables WHERE database <> 'information_schema'",
      (who) =>
        table(
          strings("database", "table_name"),
          seen(who, tables).map((each) => [each.database, each.name]),
        ),
    ],
    [
      "SELECT database, table_name, view_definition FROM information_schema.views",
      (who) =>
        table(
          strings("database", "table_name", "view_definition"),
          seen(who, tables).flatMap(({ database, name, definition }) =>
            definition ? [[database, name, definition]] : [],
          ),
        ),
    ],
  ];

  return {
    users,
    signIn(name: string, password: string): Reply {
      if (!users.has(name)) return { code: late ? 804 : 801 };
      return users.get(name).password === password ? DONE : { code: 801 };
    },
    /** A session goes by its user's name, which may have been renamed or dropped since. */
    run(name: string, sql: string, asked = "tree"): Reply {
      model = early ? "tree" : asked;
      for (const [pattern, rule] of model === "table" ? [...rules, ...tableRules] : rules) {
        const found = new RegExp(`^${pattern.replaceAll("@", NAME)}$`).exec(sql)?.slice(1);
        if (!found || (model === "table" && /(?:USER|ROLE) `/.test(sql))) continue;
        try {
          const reply = rule(users.get(name), ...found);
          return reply?.columns ? reply : DONE;
        } catch (refusal) {
          if (refusal instanceof Error) throw refusal;
          return refusal;
        }
      }
      return { code: 700, message: "Not in the script" };
    },
  };
}
