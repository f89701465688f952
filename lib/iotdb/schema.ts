import { Catalog, type Template } from "@/lib/core/model/catalog";
import { backquote, childOf, parentOf, type Path } from "@/lib/core/model/path";
import { EXAMINED } from "@/lib/core/simulation/reading";
import { quoteString } from "@/lib/sql/print";
import { cellsOf, textsOf } from "./answers";
import type { Client } from "./client";
import { askEach } from "./ask-each";
import { pathForServer, pathFromServer } from "./spelling";

const FOUND_PER_SEARCH = 200;
const NO_PERMISSION = 803;

async function column(client: Client, statement: string, name: string): Promise<string[]> {
  return textsOf(await client.query(statement), statement, name);
}

const paths = async (client: Client, statement: string, name: string): Promise<Path[]> =>
  (await column(client, statement, name)).map(pathFromServer);

const databasesOf = (client: Client): Promise<Path[]> => paths(client, "SHOW DATABASES", "Database");

const seriesOf = (client: Client, pattern: Path): Promise<Path[]> =>
  paths(client, `SHOW TIMESERIES ${pathForServer(pattern)}`, "Timeseries");

/** A server also answers with the series whose alias fits the pattern. */
async function aliasedSeriesOf(client: Client, pattern: Path): Promise<{ path: Path; alias: Path | undefined }[]> {
  const statement = `SHOW TIMESERIES ${pathForServer(pattern)} LIMIT ${EXAMINED + 1}`;
  return cellsOf(await client.query(statement), statement, "Timeseries", "Alias").map(([listed, name]) => {
    const path = pathFromServer(String(listed));
    return { path, alias: name ? pathFromServer(`${parentOf(path)}.${String(name)}`) : undefined };
  });
}

async function templateOf(client: Client, name: string): Promise<Template> {
  const template = `SCHEMA TEMPLATE ${backquote(name)}`;
  const [measurements, setOn, activeOn] = await Promise.all([
    column(client, `SHOW NODES IN ${template}`, "ChildNodes"),
    paths(client, `SHOW PATHS SET ${template}`, "Paths"),
    paths(client, `SHOW PATHS USING ${template}`, "Paths"),
  ]);
  return { name, measurements, setOn, activeOn };
}

/** None for an account that may not list them: before 2.0.7, any but the administrator. */
async function templatesOf(client: Client): Promise<Template[]> {
  const statement = "SHOW SCHEMA TEMPLATES";
  const answer = await client.query(statement);
  const names = answer.code === NO_PERMISSION ? [] : textsOf(answer, statement, "TemplateName");
  return [...(await askEach(names, (name) => templateOf(client, name))).values()];
}

/** One level of the tree. SHOW CHILD PATHS leaves out the series that come from a template. */
export async function readBelow(client: Client, parent: Path): Promise<Catalog> {
  const statement = `SHOW CHILD PATHS ${pathForServer(parent)}`;
  const [answer, series] = await Promise.all([client.query(statement), seriesOf(client, childOf(parent, "*"))]);
  const children = cellsOf(answer, statement, "ChildPaths", "NodeTypes");
  const ofType = (wanted: (type: unknown) => boolean): Path[] =>
    children.flatMap(([path, type]) => (wanted(type) ? pathFromServer(String(path)) : []));
  return new Catalog().add(
    { databases: ofType((type) => type === "DATABASE"), series },
    ofType((type) => type !== "TIMESERIES"),
  );
}

/** Of each pattern, at most one series more than a simulation examines, by which it knows that there are too many. */
export async function readMatching(client: Client, patterns: readonly Path[]): Promise<Catalog> {
  const [databases, series, templates] = await Promise.all([
    databasesOf(client),
    askEach(new Set(patterns), (pattern) => aliasedSeriesOf(client, pattern)),
    templatesOf(client),
  ]);
  const found = [...series.values()].flat();
  const aliases = found.flatMap(({ path, alias }) => (alias ? [[alias, path] as const] : []));
  return new Catalog().add({ databases, series: found.map(({ path }) => path), aliases, templates });
}

/** The server's search minds letter case, so the likely spellings are each asked for. */
export async function readNamed(client: Client, text: string): Promise<Catalog> {
  const capitalised = text.charAt(0).toUpperCase() + text.slice(1).toLowerCase();
  const spellings = new Set([text, text.toLowerCase(), text.toUpperCase(), capitalised]);
  async function find(what: string, name: string): Promise<Path[]> {
    const found = await askEach(spellings, (each) =>
      paths(client, `SHOW ${what} root.** WHERE ${name} CONTAINS ${quoteString(each)} LIMIT ${FOUND_PER_SEARCH}`, name),
    );
    return [...found.values()].flat();
  }
  const [databases, series, devices] = await Promise.all([
    databasesOf(client),
    find("TIMESERIES", "Timeseries"),
    find("DEVICES", "Device"),
  ]);
  return new Catalog().add({ databases, series }, [...databases, ...devices]);
}
