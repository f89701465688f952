import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { callerAs } from "@/lib/runtime/caller";
import { readSettings } from "@/lib/runtime/settings";
import { openRuntime } from "@/lib/server/open";
import { execute } from "@/lib/services/changes/execute";
import { VIEWS } from "@/lib/services/views";
import { figure, report, sideBySide } from "./measure";

const PER_GROUP = 200;

/** Users with full profiles, in departments and roles of one size however many users there are. */
async function consoleWith(count: number) {
  const dir = mkdtempSync(path.join(tmpdir(), "grantree-"));
  const runtime = await openRuntime(readSettings({ GRANTREE_DATA_DIR: dir, GRANTREE_LOG_LEVEL: "silent" }));
  const root = () => callerAs(runtime, runtime.ledger.state, runtime.ledger.state.admin);
  for (let group = 0; group < count / PER_GROUP; group++) {
    const role = `role_${group}`;
    const commands = Array.from({ length: PER_GROUP }, (_, i) => {
      const user = `user_${i}_${group}`;
      const profile = {
        fullName: `Person ${i} of ${group}`,
        email: `${user}@example.com`,
        department: `Department ${group}`,
      };
      const holder = { kind: "user", name: user };
      return [
        { type: "createUser", user, password: null },
        { type: "addMember", user, role },
        ...Object.entries(profile).map(([name, value]) => ({ type: "setAttribute", holder, name, value })),
      ];
    });
    const grant = {
      type: "grant",
      holder: { kind: "role", name: role },
      privileges: ["READ"],
      paths: [`root.g${group}.**`],
      grantOption: false,
    };
    await execute(root(), { commands: [{ type: "createRole", role }, grant, ...commands.flat()], origin: "command" });
  }
  return { root, close: () => runtime.close().then(() => rmSync(dir, { recursive: true })) };
}

const READS = [
  ["A page of users", "users", { page: 3 }],
  ["Users of a role", "users", { role: "role_2" }],
  ["Users of a department", "users", { department: "Department 2" }],
  ["Suspended users", "users", { status: "suspended" }],
  ["Home", "home", {}],
  ["A search of profiles", "users", { search: "son 17 of 2" }],
  ["Users with no access", "users", { status: "noAccess" }],
  ["Users with no password", "users", { status: "noPassword" }],
] as const;

/** Each view as the service answers it, at 1,000 and at 100,000 users. */
export async function benchPeople() {
  const consoles = [await consoleWith(1000), await consoleWith(100_000)];
  for (const [what, view, input] of READS) {
    const [few, many] = await sideBySide(
      12,
      ...consoles.map(
        ({ root }) =>
          () =>
            VIEWS[view](root(), input),
      ),
    );
    report(
      `${what}, 1,000 → 100,000 users`,
      `${figure(few)} → ${figure(many)} ms`,
      `${figure(many)} ms`,
      "≤ 100 ms",
      many <= 100,
    );
  }
  for (const { close } of consoles) await close();
}
