import pg from "pg";
import { quote } from "./connection";

/** What a `postgresql://` URL comes to. */
export interface Address {
  readonly config: pg.ClientConfig;
  /** The schema that the URL names as Prisma's do. */
  readonly schema: string | undefined;
  /** How long a connection may be silent before it is given up. */
  readonly silenceMs: number;
}

const SILENCE_MS = 30_000;

export const unfit = (cause: string): Error => new Error(`DATABASE_URL: ${cause}`);

function addressIn(url: string): Address {
  const [, hosts = "", query] = /^\w+:\/\/(?:[^/?]*@)?([^/?]*)[^?]*(.*)$/s.exec(url) ?? [];
  const given = new URLSearchParams(query);
  if (`${hosts}${given.get("host")}`.includes(",")) {
    throw unfit("it names several hosts. Give one address that leads to the primary, such as a proxy's or a DNS name.");
  }
  const config = {
    // pg takes these modes so as well, but prints a warning, and means to weaken them in its next version.
    connectionString: given.has("uselibpqcompat")
      ? url
      : url.replace(/(?<=[?&]sslmode=)(?:allow|prefer|require|verify-ca)(?=&|$)/, "verify-full"),
    application_name: "grantree",
    connectionTimeoutMillis: 5000,
    keepAlive: true,
    keepAliveInitialDelayMillis: 10_000,
  };
  const silenceMs = Math.max(1000, Number(given.get("query_timeout")) || SILENCE_MS);
  return { config, schema: given.get("schema") || undefined, silenceMs };
}

const SET_SEARCH_PATH = "Set the schema on the server instead: ALTER ROLE … SET search_path = NAME.";

const REMEDIES: readonly [RegExp, string][] = [
  [/does not support SSL/, "No sslmode falls back to plain text. Turn TLS on at the server, or write sslmode=disable."],
  [/certificate/, "Every sslmode checks the certificate and its host name. Name its authority with sslrootcert=FILE."],
  [/unsupported startup parameter/, `PgBouncer passes on neither options nor schema. ${SET_SEARCH_PATH}`],
];

/** Times are read as text, in this style only. PgBouncer carries the setting from one transaction to the next. */
export const SESSION_SETTINGS = "SET DateStyle = ISO";

async function connect(config: pg.ClientConfig): Promise<pg.Client> {
  try {
    const client = new pg.Client(config);
    // A lost connection fails the query in hand as well, which is where it is reported.
    await client.on("error", () => undefined).connect();
    await client.query(SESSION_SETTINGS);
    return client;
  } catch (error) {
    const { message, code } = error as NodeJS.ErrnoException;
    const remedy = REMEDIES.find(([sign]) => sign.test(message))?.[1] ?? "";
    throw unfit(`cannot connect to PostgreSQL (${message || code}). ${remedy}`.trim());
  }
}

/** Whether the session starts in another schema. Earlier releases ignored `schema`, and put their tables there. */
async function isOutside(client: pg.Client, schema: string): Promise<boolean> {
  const { rows } = await client.query<{ current: string | null; installed: string[] }>(`
    SELECT current_schema() AS current,
           array(SELECT schemaname::text FROM pg_tables WHERE tablename = 'Installation') AS installed`);
  const { current = null, installed = [] } = rows[0] ?? {};
  if (current !== null && installed.includes(current) && !installed.includes(schema)) {
    throw unfit(
      `it names the schema ${schema}, but the installation is in ${current}. Take schema= out of the URL to go on ` +
        `using that one. For a second installation, write options=-csearch_path=${schema} in its place.`,
    );
  }
  return current !== schema;
}

/** A client in the URL's schema, and the address at which to open more. */
export async function reachPostgres(url: string): Promise<{ client: pg.Client; address: Address }> {
  const address = addressIn(url);
  const { schema } = address;
  let client = await connect(address.config);
  try {
    if (schema === undefined || !(await isOutside(client, schema))) return { client, address };
    await client.end();
    const config = { ...address.config, options: `-csearch_path=${quote(schema).replace(/[\s\\]/g, "\\$&")}` };
    client = await connect(config);
    const { rows } = await client.query<{ search_path: string }>("SHOW search_path");
    if (rows[0]?.search_path === quote(schema)) return { client, address: { ...address, config } };
    throw unfit(`schema=${schema} has no effect behind this pooler, or beside options. ${SET_SEARCH_PATH}`);
  } catch (error) {
    await client.end();
    throw error;
  }
}
