// GRANT and REVOKE on the scripted server. A grant is a place and a privilege; a global privilege's place is empty.
import { no, SERIES, SIX, WORDS, type Dialect } from "./script-words";

export const blank = () => ({ grants: [] as [place: string, privilege: string][], options: new Set<string>() });

const listed = (path: string) => path.replace(/`([a-z_\u2E80-\u9FFF][\w\u2E80-\u9FFF]*)`/gi, "$1");
const covers = (wide: string, place: string) =>
  wide === place || (wide.endsWith(".**") && place.startsWith(wide.slice(0, -2)));

/** The names in a piece of the table model's SQL, as the server keeps them. */
export const identifiersIn = (text: string) =>
  [...text.matchAll(/"((?:[^"]|"")+)"|\w+/g)].map(([bare, quoted]) =>
    (quoted?.replaceAll('""', '"') ?? bare).toLowerCase(),
  );

function scopeIn(text: string) {
  const [database = "*", name = "*"] = identifiersIn(text.replace(/^(?:ANY$|DATABASE |TABLE )/, ""));
  return `${database}.${name}`;
}

export function grantsNamed(dialect: Dialect, model: string, words: string, on?: string) {
  const { globals, tableGlobals } = WORDS[dialect];
  const named = words.split(", ");
  if (model === "table") {
    const known = on ? SIX : [...tableGlobals, ...(words === "ALL" ? SIX : [])];
    const privileges = words === "ALL" ? known : named;
    if (privileges.some((each) => !known.includes(each))) no(700);
    return privileges.map((each) => [SIX.includes(each) ? scopeIn(on ?? "ANY") : "", each]);
  }
  const all = [...globals, ...SERIES];
  const sets = { ALL: all, READ: ["READ_DATA", "READ_SCHEMA"], WRITE: ["WRITE_DATA", "WRITE_SCHEMA"] };
  const privileges = named.flatMap((word) => sets[word] ?? word);
  const paths = (on ?? no(700)).split(", ").map(listed);
  if (privileges.some((each) => !all.includes(each))) no(dialect === "2.0.7" ? 701 : 700);
  if (paths.some((path) => /\.\*(?!\*$)/.test(path))) no(303);
  if (dialect === "2.0.7" && paths.some((path) => path.startsWith("root.__audit"))) no(803);
  return paths.flatMap((path) => privileges.map((each) => [SERIES.includes(each) ? path : "", each]));
}

/** Whether these rows of a listing let their user pass this grant on. */
export const mayPassOn = (rows, [place, privilege]) =>
  rows.some(([, held, name, option]) => name === privilege && option && (held === "*.*" || covers(held, place)));

export function changeGrant(dialect: Dialect, holder, verb: string, grant, withOption: boolean) {
  if (verb === "REVOKE GRANT OPTION FOR") return void holder.options.delete(grant.join());
  if (verb === "GRANT") {
    if (!holder.grants.some((each) => each.join() === grant.join())) holder.grants.push(grant);
    if (withOption) holder.options.add(grant.join());
    return;
  }
  const gone = holder.grants.filter(([place, each]) => each === grant[1] && covers(grant[0], place));
  if (gone.length === 0 && dialect === "1.3") no(811);
  holder.grants = holder.grants.filter((each) => !gone.includes(each));
  // From 2.0.2 a global privilege leaves its option behind.
  for (const each of gone) if (each[0] !== "" || dialect === "1.3") holder.options.delete(each.join());
}
