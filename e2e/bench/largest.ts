import { callerAs } from "@/lib/runtime/caller";
import { readSettings } from "@/lib/runtime/settings";
import { openRuntime } from "@/lib/server/open";
import { simulate } from "@/lib/services/access/simulate";
import { replaceCatalog } from "@/lib/services/catalog/catalog";
import { execute } from "@/lib/services/changes/execute";
import { preview } from "@/lib/services/changes/preview";
import { runScript } from "@/lib/services/console/script";
import { suspensionProposal } from "@/lib/services/people/suspension";
import { atEnd, figure, median, report, scratch, timed } from "./measure";

const list = <T>(count: number, item: (i: number) => T) => Array.from({ length: count }, (_, i) => item(i));

const grantOf = (name: string, privileges: string[], paths: string[]) => ({
  type: "grant",
  holder: { kind: "user", name },
  privileges,
  paths,
  grantOption: false,
});

/** 200,000 series on 20,000 devices, a user with a grant on every second device, and 10,000 other users. */
async function crowdedConsole() {
  const runtime = await openRuntime(readSettings({ GRANTREE_DATA_DIR: scratch(), GRANTREE_LOG_LEVEL: "silent" }));
  atEnd(() => runtime.close());
  const as = (name: string) => callerAs(runtime, runtime.ledger.state, runtime.ledger.state.requireUser(name));
  const series = list(200_000, (i) => `root.p.d${Math.floor(i / 10)}.s${i % 10}`);
  await replaceCatalog(as("root"), { databases: ["root.p"], series, templates: [] }, "api");
  const users = ["anna", ...list(10_000, (i) => `user${i}`)];
  const paths = list(10_000, (i) => `root.p.d${2 * i}.**`);
  const commands = users.map((user) => ({ type: "createUser", user, password: null }));
  await execute(as("root"), { commands: [...commands, grantOf("anna", ["WRITE_DATA"], paths)], origin: "command" });
  return as;
}

const simulating = (sqlOf: (count: number) => string) => (as, count: number) =>
  simulate(as("anna"), { user: "anna", sql: sqlOf(count) });

/** Each with the most that the limits admit. */
const REQUESTS = [
  ["A SELECT of 100 patterns", 100, simulating((n) => `SELECT ${list(n, (i) => `d${i}*.s1`)} FROM root.p`)],
  ["A SELECT of 100 patterns at any depth", 100, simulating((n) => `SELECT ${list(n, (i) => `s${i}`)} FROM root.**`)],
  [
    "A SELECT INTO from 4,000 series",
    4000,
    simulating((n) => `SELECT s1 INTO root.q.\${2}(::) FROM ${list(n, (i) => `root.p.d${i}`)}`),
  ],
  [
    "An INSERT of 7,000 new series",
    7000,
    simulating((n) => `INSERT INTO root.p.d1(time,${list(n, (i) => `m${i}`)}) VALUES (1,${list(n, () => 1)})`),
  ],
  ["A listing of 20,000 devices", 10, simulating((n) => `SHOW DEVICES root.p.d*${n === 1 ? 0 : ""}`)],
  [
    "A preview of 200,000 grants",
    20,
    (as, n) => {
      const paths = list(2500, (i) => `root.d${i}.**`);
      return preview(as("root"), {
        commands: list(n, (i) => grantOf(`user${i}`, ["READ", "WRITE"], paths)),
        origin: "page",
      });
    },
  ],
  [
    "A preview of 10,000 suspensions",
    10_000,
    (as, n) =>
      preview(
        as("root"),
        suspensionProposal(
          list(n, (i) => `user${i}`),
          "page",
        ),
      ),
  ],
  [
    "A script of 1 MB",
    1000,
    (as, n) =>
      runScript(as("anna"), list(n, () => `SELECT ${list(300, (i) => `s${i % 10}`)} FROM root.p.d0`).join(";")),
  ],
] as const;

/** The longest that the event loop, and so every other request, is held up by this work. */
async function longestPauseOf(work: () => unknown) {
  let [last, longest] = [performance.now(), 0];
  const look = () => {
    longest = Math.max(longest, performance.now() - last);
    last = performance.now();
  };
  const timer = setInterval(look, 1);
  const ms = await timed(work);
  clearInterval(timer);
  look();
  return { ms, longest };
}

export async function benchLargest() {
  const as = await crowdedConsole();
  for (const [what, most, ask] of REQUESTS) {
    const [tenths, wholes] = [[], []];
    for (let round = 0; round < 3; round++) {
      tenths.push(await timed(() => ask(as, most / 10)));
      wholes.push(await longestPauseOf(() => ask(as, most)));
    }
    const [whole, pause] = [median(wholes.map(({ ms }) => ms)), median(wholes.map(({ longest }) => longest))];
    report(
      `${what}: a tenth → all`,
      `${figure(median(tenths))} → ${figure(whole)} ms`,
      `others wait ${figure(pause)} ms`,
      "≤ 250 ms",
      pause <= 250,
    );
  }
}
