import type { Command } from "@/lib/core/model/command";
import { oldName } from "@/lib/core/plan/upgrade";
import { namesIn, pathsIn, privilegesIn, standSideBySide } from "./cells";
import type { Column } from "./columns";
import type { Contents, ReadOptions } from "./contents";
import { parseEnd } from "./dates";
import type { Place } from "./notes";
import { profileIn } from "./profile-row";
import { refuse } from "./reasons";
import { parseYesNo, pathFor } from "./words";
import { isOnTables, scopesIn, treePath } from "./scopes";

/** A row's cells by what they mean. A column that the table has is there, though it may be empty. */
export type Fields = Partial<Record<Column, string>>;

/** A short row can name thousands of pairs, so the size of a file does not bound them. */
const MAX_PAIRS = 200_000;

function pairs(contents: Contents, left: readonly string[], right: readonly string[]): void {
  const more = left.length * right.length - 1;
  if (more > 0 && (contents.pairs += more) > MAX_PAIRS) throw refuse("tooManyPairs", { limit: MAX_PAIRS });
}

function memberships(
  { user = "", role = "", until = "" }: Fields,
  contents: Contents,
  options: ReadOptions,
): Command[] {
  const [users, roles] = [namesIn(user), namesIn(role)];
  if (!users[0] || !roles[0]) throw refuse("emptyCell", { column: users[0] ? "role" : "user" });
  if (standSideBySide(user, role)) throw refuse("sideBySide");
  pairs(contents, users, roles);
  const end = parseEnd(until, options.timeZone);
  return users.flatMap((user) => roles.map((role) => ({ type: "addMember", user, role, until: end })));
}

function grants({ user = "", role = "", privilege = "", path = "", ...row }: Fields, contents: Contents): Command[] {
  const names = namesIn(user || role);
  if (names.length === 0 || (user && role)) throw refuse("oneHolder");
  const privileges = privilegesIn(privilege);
  if (privileges.length === 0) throw refuse("emptyCell", { column: "privilege" });
  if (parseEnd(row.until ?? "") !== null) throw refuse("grantWithEnd");
  const sides = [
    [user || role, privilege],
    [user || role, path],
    [privilege, path],
  ] as const;
  if (sides.some(([left, right]) => standSideBySide(left, right))) throw refuse("sideBySide");
  const where = { ...row, path };
  const written = isOnTables(privileges, where) ? scopesIn(where) : pathsIn(path).map(treePath);
  const paths = written.length > 0 ? written : [pathFor(privileges, "")];
  pairs(contents, names, paths);
  const granted = { privileges, paths, grantOption: parseYesNo(row.grantOption ?? "") };
  return names.map((name) => ({ type: "grant", holder: { kind: user ? "user" : "role", name }, ...granted }));
}

export const isMembership = ({ user, role, privilege, path, timeseries }: Fields): boolean =>
  timeseries === undefined && (privilege === undefined || Boolean(user && role && !privilege && !path));

/** Adds what one row of a table asks for to the contents, or refuses. */
export function readRow(place: Place, row: Fields, contents: Contents, options: ReadOptions): void {
  if (row.timeseries !== undefined) {
    if (!row.timeseries) throw refuse("emptyCell", { column: "Timeseries" });
    const alias = row.alias === "null" ? undefined : row.alias;
    return void contents.series.push({
      path: row.timeseries,
      database: row.database ?? "",
      ...(alias && { alias }),
      ...place,
    });
  }
  if (row.table !== undefined && (row.user ?? row.role ?? row.privilege) === undefined) {
    if (!row.database) throw refuse("emptyCell", { column: "database" });
    return void contents.series.push({ path: "", database: row.database, table: row.table, view: row.view, ...place });
  }
  const { user, role, privilege, path, until } = row;
  const profile = profileIn(row);
  const isAlone = [user, role].includes(undefined) && privilege === undefined;
  if (isAlone && !user && !role) throw refuse("emptyCell", { column: user === undefined ? "role" : "user" });
  for (const command of profile) contents.steps.push({ command, incidental: !isAlone, ...place });
  if (isAlone || (profile.length > 0 && user && !role && !privilege && !path && !until)) return;
  for (const command of isMembership(row) ? memberships(row, contents, options) : grants(row, contents)) {
    const old = options.from !== undefined && command.type === "grant" && command.privileges.every(oldName);
    contents.steps.push({ command, old, ...place });
  }
}
