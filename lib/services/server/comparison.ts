import type { Holder } from "@/lib/core/model/change";
import { refusalIn, type Message } from "@/lib/core/model/refusal";
import { listRoles, listUsers } from "@/lib/iotdb/listings";
import { isBecause } from "@/lib/iotdb/reasons";
import { findServer, updateServer, type ServerRow } from "@/lib/store/server";
import type { Leases } from "./lease";
import type { Link } from "./link";
import { catchUp } from "./outside";
import { requireCapableAccount } from "./pairing";
import { refuse } from "./reasons";
import { Scope } from "./scope";

/** Users or roles that are read, compared and committed together. */
const PER_STEP = 1000;
/** With more than this that cannot be compared, the fault is not theirs. */
const MAX_FAILED = 20;
const MAX_WARNINGS = 100;

/** One reading of the whole server. Missing from a list drops nobody: only the server's "no such user" does. */
export class Comparison {
  private found = 0;
  private readonly failed: Message[] = [];
  private readonly warnings = new Map<string, Message>();

  constructor(
    private readonly link: Link,
    private readonly leases: Leases,
  ) {}

  /** Asks about everyone whom either side knows, and returns how many changes that found. */
  async run(): Promise<number> {
    const { client, ledger, store, clock } = this.link;
    const comparedAt = new Date(clock());
    const [state, users, roles] = await Promise.all([ledger.current(), listUsers(client), listRoles(client)]);
    const all = (kind: Holder["kind"], ...names: Iterable<string>[]): Holder[] =>
      [...new Set(names.flatMap((each) => [...each]))].map((name) => ({ kind, name }));
    const holders = [...all("user", users, state.users.keys()), ...all("role", roles, state.roles.keys())];
    const hasTables = state.vocabulary.tableGlobals !== undefined;
    const save = (data: Partial<ServerRow>): Promise<void> => store.write((tx) => updateServer(tx, data));
    try {
      for (let from = 0; from < holders.length; from += PER_STEP) {
        await save({ progressAt: new Date(clock()), progressDone: from, progressTotal: holders.length });
        await this.compare(holders.slice(from, from + PER_STEP));
      }
    } catch (error) {
      await save({ progressAt: null });
      throw error;
    }
    const warnings = [...this.failed, ...this.warnings.values()];
    await save({ progressAt: null, comparedAt, warnings: JSON.stringify(warnings.slice(0, MAX_WARNINGS)) });
    const readTables = hasTables && !warnings.some(({ key }) => key.endsWith("tablesUnread"));
    if (readTables && !(await findServer(store.read))?.tablesReadAt) await save({ tablesReadAt: comparedAt });
    if (this.failed.length > 0) throw refuse("stuck");
    return this.found;
  }

  /** Where a step fails while the server is well, its halves are tried apart, so that one odd holder stops no other. */
  private async compare(holders: readonly Holder[]): Promise<void> {
    const scope = new Scope();
    for (const { kind, name } of holders) {
      if (kind === "user") scope.addUser(name);
      else scope.addRole(name, true);
    }
    try {
      this.found += await this.leases.run((lease) => catchUp(this.link, lease, scope));
    } catch (error) {
      await requireCapableAccount(this.link);
      const [first, second] = holders;
      if (!first || this.failed.length >= MAX_FAILED || isBecause(error, "busy")) throw error;
      if (!second) {
        this.link.log.error({ err: error, refusal: refusalIn(error), holder: first }, "could not be compared");
        return void this.failed.push({ key: "server.warning.notCompared", values: { ...first } });
      }
      await this.compare(holders.slice(0, holders.length >> 1));
      await this.compare(holders.slice(holders.length >> 1));
    }
    for (const [key, warning] of scope.warnings) this.warnings.set(key, warning);
  }
}
