// The users and roles of an IoTDB 2.0.2 or 2.0.7, which cannot be installed. It shares no rule with lib/core,
// and lib/iotdb/script.test.ts holds it to the answers that a real server gave (iotdb-2.0.7.jsonl).
const SERIES = ["READ_DATA", "WRITE_DATA", "READ_SCHEMA", "WRITE_SCHEMA"];
const TEN =
  "MANAGE_DATABASE MANAGE_USER MANAGE_ROLE USE_TRIGGER USE_UDF USE_CQ USE_PIPE USE_MODEL EXTEND_TEMPLATE MAINTAIN";

export interface Reply {
  code: number;
  message?: string;
  columns?: string[];
  rows?: unknown[][];
}

const DONE = { code: 200 };
const no = (code: number, message = "Refused") => {
  throw { code, message };
};
const table = (columns: string[], rows: unknown[][]) => ({ code: 200, columns, rows });
const listed = (path: string) => path.replace(/`([a-z_\u2E80-\u9FFF][\w\u2E80-\u9FFF]*)`/gi, "$1");
const covers = (wide: string, path: string) =>
  wide.endsWith(".**") ? path.startsWith(wide.slice(0, -2)) : wide === path;
const blank = () => ({ grants: [] as [path: string, privilege: string][], options: new Set<string>() });

export function scriptFor(dialect: "2.0.2" | "2.0.7") {
  const late = dialect === "2.0.7";
  const globals = late ? ["SYSTEM", "SECURITY"] : TEN.split(" ");
  const expand = (word) =>
    ({ ALL: [...globals, ...SERIES], READ: ["READ_DATA", "READ_SCHEMA"], WRITE: ["WRITE_DATA", "WRITE_SCHEMA"] })[
      word
    ] ?? word;
  const users = new Map([["root", { id: 0, password: "root", roles: new Set<string>(), ...blank() }]]);
  const roles = new Map<string, ReturnType<typeof blank>>();
  let nextId = 10_000;

  const user = (name) => users.get(name) ?? no(804, `User ${name} does not exist`);
  const role = (name) => roles.get(name) ?? no(808, `No such role ${name}`);
  const rowsOf = (source, { grants, options }) =>
    grants
      .map((grant) => [source, ...grant, options.has(grant.join())])
      .toSorted((a, b) => Number(a[1] !== "") - Number(b[1] !== ""));
  const heldBy = (who) =>
    who.id === 0
      ? expand("ALL").map((privilege) => ["", SERIES.includes(privilege) ? "root.**" : "", privilege, true])
      : [...rowsOf("", who), ...[...who.roles].flatMap((name) => rowsOf(name, role(name)))];
  const manages = (who) => heldBy(who).some((row) => ["SECURITY", "MANAGE_USER"].includes(row[2]));
  const need = (who) => manages(who) || no(803, "No permissions for this operation, please add privilege SECURITY");
  const legal = (word) =>
    (word.length >= 4 && !(late && word.startsWith("__"))) || no(late ? 820 : 303, `Illegal: ${word}`);
  const privileges = (rows) => table(["Role", "Scope", "Privileges", "GrantOption"], rows);

  function listUsers(who, name?: string) {
    const found = [...users].filter(([, each]) => (!name || each.roles.has(name)) && (manages(who) || each === who));
    if (name) role(name);
    return late
      ? table(
          ["UserId", "User"],
          found.map(([each, { id }]) => [id, each]),
        )
      : table(
          ["User"],
          found.map(([each]) => [each]),
        );
  }

  function changeGrants(who, verb, words, pathList, kind, name, option) {
    const named = words.split(", ").flatMap(expand);
    const paths = pathList.split(", ").map(listed);
    if (named.some((each) => !expand("ALL").includes(each))) no(701);
    if (paths.some((path) => /\.\*(?!\*$)/.test(path))) no(303);
    if ((late && paths.some((path) => path.startsWith("root.__audit"))) || !manages(who)) no(803);
    const holder = kind === "USER" ? user(name) : role(name);
    if (holder.id === 0) no(803);
    for (const grant of paths.flatMap((path) => named.map((each) => [SERIES.includes(each) ? path : "", each]))) {
      if (verb === "GRANT") {
        if (!holder.grants.some((each) => each.join() === grant.join())) holder.grants.push(grant);
        if (option) holder.options.add(grant.join());
        continue;
      }
      const gone = holder.grants.filter(([path, each]) => each === grant[1] && covers(grant[0], path));
      holder.grants = holder.grants.filter((each) => !gone.includes(each));
      for (const each of gone) if (each[0] !== "" || !late) holder.options.delete(each.join());
    }
  }

  const rules: [string, (who, ...words: string[]) => unknown][] = [
    ["LIST USER(?: OF ROLE @)?", listUsers],
    ["LIST ROLE", (who) => table(["Role"], manages(who) ? [...roles.keys()].map((name) => [name]) : [])],
    [
      "LIST ROLE OF USER @",
      (_, name) =>
        table(
          ["Role"],
          [...user(name).roles].map((each) => [each]),
        ),
    ],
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
    ["DROP USER @", (who, name) => need(who) && user(name) && users.delete(name)],
    ["CREATE ROLE @", (who, name) => (need(who) && roles.has(name) ? no(809) : roles.set(name, blank()))],
    [
      "DROP ROLE @",
      (who, name) => need(who) && role(name) && roles.delete(name) && users.forEach((each) => each.roles.delete(name)),
    ],
    ["GRANT ROLE @ TO @", (who, name, member) => need(who) && role(name) && user(member).roles.add(name)],
    ["REVOKE ROLE @ FROM @", (who, name, member) => need(who) && role(name) && user(member).roles.delete(name)],
    [
      "ALTER USER @ SET PASSWORD '(.*)'",
      (who, name, password) => {
        if (user(name) !== who && need(who) && late && user(name).id === 0) no(803);
        user(name).password = legal(password) && password;
      },
    ],
    [
      "ALTER USER @ RENAME TO @",
      (_, name, to) => {
        const all = [...users].map(([each, held]) => [each === name ? to : each, held] as const);
        users.clear();
        for (const [each, held] of all) users.set(each, held);
      },
    ],
    ["(GRANT|REVOKE) (.+?) ON (.+) (?:TO|FROM) (USER|ROLE) @( WITH GRANT OPTION)?", changeGrants],
  ];

  return {
    users,
    signIn(name: string, password: string): Reply {
      if (!users.has(name)) return { code: late ? 804 : 801 };
      return users.get(name).password === password ? DONE : { code: 801 };
    },
    run(name: string, sql: string): Reply {
      for (const [pattern, rule] of rules) {
        const words = new RegExp(`^${pattern.replaceAll("@", "`?([^\\s`]+)`?")}$`).exec(sql)?.slice(1);
        if (!words) continue;
        try {
          const reply = rule(user(name), ...words);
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
