import { execFileSync, spawn, type ChildProcess } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, mkdtempSync, openSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { connect } from "node:net";
import { homedir, tmpdir } from "node:os";
import path from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { freePort } from "../ports";
import { directly } from "./direct";

export const VERSION = "2.0.1-beta";

const START_MS = 240_000;
const OPENED = ["lang", "util", "util.concurrent", "nio", "io", "net"];
const FOLDERS = ["CONFIGNODE", "IOTDB", "TSFILE"].flatMap((part) => [`${part}_HOME`, `${part}_CONF`]);
const INNER_PORTS = [
  "cn_internal_port",
  "cn_consensus_port",
  "dn_internal_port",
  "dn_mpp_data_exchange_port",
  "dn_schema_region_consensus_port",
  "dn_data_region_consensus_port",
];

/** The folder of IoTDB's jars. Maven fills it the first time; every clone on the machine shares it. */
function fetchJars() {
  const cache = path.join(process.env.XDG_CACHE_HOME ?? path.join(homedir(), ".cache"), "grantree");
  const jars = path.join(cache, `iotdb-${VERSION}`);
  if (existsSync(jars)) return jars;
  console.log(`Fetching IoTDB ${VERSION} (105 MB) into ${jars}`);
  mkdirSync(cache, { recursive: true });
  const partial = mkdtempSync(`${jars}-`);
  try {
    const options = [`-Diotdb.version=${VERSION}`, "-DincludeScope=runtime", `-DoutputDirectory=${partial}`];
    const pom = path.join(import.meta.dirname, "pom.xml");
    execFileSync("mvn", ["-B", "-q", "-f", pom, ...options, "dependency:copy-dependencies"], { stdio: "inherit" });
    if (!existsSync(jars)) renameSync(partial, jars);
  } finally {
    rmSync(partial, { recursive: true, force: true });
  }
  return jars;
}

async function configure(home: string, port: number) {
  const ports = new Set([port]);
  while (ports.size <= INNER_PORTS.length) ports.add(await freePort());
  const [, ...inner] = ports;
  const settings = {
    ...Object.fromEntries(INNER_PORTS.map((name, i) => [name, inner[i]])),
    cn_seed_config_node: `127.0.0.1:${inner[0]}`,
    dn_seed_config_node: `127.0.0.1:${inner[0]}`,
    cn_internal_address: "127.0.0.1",
    dn_internal_address: "127.0.0.1",
    dn_rpc_address: "127.0.0.1",
    dn_rpc_port: port,
    // Tests create many small databases, which the defaults size for production.
    wal_buffer_size_in_byte: 1024 * 1024,
    disk_space_warning_threshold: 0,
  };
  const lines = Object.entries(settings).map(([name, value]) => `${name}=${value}\n`);
  writeFileSync(path.join(home, "iotdb-system.properties"), lines.join(""));
  writeFileSync(
    path.join(home, "logback.xml"),
    `<configuration><appender name="out" class="ch.qos.logback.core.ConsoleAppender">
      <encoder><pattern>%d %p %c %m%n</pattern></encoder></appender>
      <root level="warn"><appender-ref ref="out"/></root></configuration>`,
  );
  return inner[0];
}

const listens = (port: number) => {
  const socket = connect(port, "127.0.0.1");
  return once(socket, "connect").finally(() => socket.destroy());
};

/** A real IoTDB with root/root and no data, in a folder that `stop` removes. It listens on every interface. */
export async function startIotdb(wantedPort?: number) {
  const [jars, home] = [fetchJars(), mkdtempSync(path.join(tmpdir(), "grantree-iotdb-"))];
  const port = wantedPort ?? (await freePort());
  const [url, log] = [`iotdb://127.0.0.1:${port}`, path.join(home, "log")];
  const nodes: ChildProcess[] = [];
  let ended = false;

  function launch(main: string, heap: string) {
    const flags = [
      ...[`-Xmx${heap}`, "-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1", "-Dfile.encoding=UTF-8"],
      ...OPENED.map((name) => `--add-opens=java.base/java.${name}=ALL-UNNAMED`),
      ...FOLDERS.map((name) => `-D${name}=${home}`),
      `-Dlogback.configurationFile=${path.join(home, "logback.xml")}`,
    ];
    const out = openSync(log, "a");
    const node = spawn("java", [...flags, "-cp", path.join(jars, "*"), `org.apache.iotdb.${main}`, "-s"], {
      cwd: home,
      stdio: ["ignore", out, out],
    });
    nodes.push(node.on("exit", () => (ended = true)).on("error", () => (ended = true)));
  }

  async function until(ready: () => Promise<unknown>) {
    for (const deadline = Date.now() + START_MS; ; await pause(200)) {
      if (await ready().catch(() => false)) return;
      if (ended || Date.now() > deadline)
        throw new Error(`IoTDB did not start:\n${readFileSync(log, "utf8").slice(-4000)}`);
    }
  }

  const leave = () => process.exit(130);
  function stop() {
    process.off("exit", stop).off("SIGINT", leave).off("SIGTERM", leave);
    for (const node of nodes) node.kill("SIGKILL");
    rmSync(home, { recursive: true, force: true, maxRetries: 5 });
  }
  process.on("exit", stop).on("SIGINT", leave).on("SIGTERM", leave);

  const root = directly(url);
  try {
    const configPort = await configure(home, port);
    launch("confignode.service.ConfigNode", "768m");
    await until(() => listens(configPort));
    launch("db.service.DataNode", "2g");
    await until(() => root.sql("LIST USER"));
    return { url, stop };
  } catch (error) {
    stop();
    throw error;
  } finally {
    root.close();
  }
}

/** The server that GRANTREE_TEST_IOTDB names, which the tests will wipe, or else one of their own. */
export async function iotdbForTests() {
  const url = process.env.GRANTREE_TEST_IOTDB;
  if (!url) return startIotdb();
  if (!/^iotdb:\/\/127\.0\.0\.1:\d+$/.test(url))
    throw new Error("GRANTREE_TEST_IOTDB: expected iotdb://127.0.0.1:PORT.");
  return { url, stop: () => undefined };
}
