import { subjectsOf, type Holder } from "@/lib/core/model/change";
import { passwordsIn, type Command } from "@/lib/core/model/command";
import { isScope } from "@/lib/core/model/scope";
import { describeStatus } from "@/lib/iotdb/answers";
import { isConclusive, OK, type Status } from "@/lib/iotdb/session";
import { pathOnServer } from "@/lib/iotdb/spelling";
import { clearOldOptions, isListed, printForServer, requireNoneWaiting, sendStep } from "@/lib/iotdb/steps";
import { unknownPassword } from "@/lib/runtime/secrets";
import { isForServer, printCommand } from "@/lib/sql/print";
import { stepsFor } from "@/lib/sql/steps";
import type { Decision } from "../changes/proposal";
import { admits, type Link } from "./link";
import { refuse } from "./reasons";
import type { Lease } from "./lease";

/** Why a change did not go through, as the values of a refusal. `statement` has its password masked. */
export interface Failure {
  readonly cause: "refused" | "lost" | "absent" | "option" | "late";
  readonly statement?: string;
  /** The server's code and message, if it refused. */
  readonly answer?: string;
}

const dropKey = (command: Command): string => JSON.stringify(subjectsOf(command));

/** What cannot be put back goes last: drops, unless a namesake follows, and then passwords. */
function safestFirst(steps: readonly Command[]): Command[] {
  const created = new Set(steps.filter(({ type }) => type === "createUser" || type === "createRole").map(dropKey));
  function rank(step: Command): number {
    if (step.type === "dropUser" || step.type === "dropRole") return created.has(dropKey(step)) ? 0 : 1;
    return step.type === "setPassword" ? 2 : 0;
  }
  return steps.toSorted((a, b) => rank(a) - rank(b));
}

/** Refuses what the rules allow, but the server would refuse or take for something else. */
function requireSendable({ changes, proposal, caller: { state } }: Decision): void {
  const admin = state.admin.name;
  for (const change of changes) {
    if (change.kind === "password" && change.user === admin) {
      if (state.generation === "2.0.7" && proposal.currentPassword === undefined)
        throw refuse("adminByForm", { admin });
    } else if (change.kind === "rename" && change.user === admin) {
      throw refuse("adminRenamesItself", { admin });
    } else if (change.kind === "grant" && change.op === "add" && !isScope(change.path)) {
      const suggestion = pathOnServer(change.path);
      if (suggestion !== change.path) throw refuse("otherPath", { path: change.path, suggestion }, { field: "path" });
    }
  }
}

/** A decision's statements on their way to the server, and how far they have got. */
export class StatementBatch {
  readonly steps: readonly Command[];
  /** How many of the steps the server has confirmed, or lists. */
  confirmed = 0;
  failure: Failure | undefined;
  /** Whether the server has left the outcome of any step open. */
  wasUnclear = false;
  private readonly passwords: ReadonlyMap<string, string>;

  constructor(
    private readonly link: Link,
    private readonly decision: Decision,
  ) {
    requireSendable(decision);
    const { changes, kept, proposal } = decision;
    this.steps = safestFirst(stepsFor(changes, kept).filter(isForServer));
    this.passwords = passwordsIn(proposal.commands);
  }

  /** Sends step after step, up to the first that fails. */
  async send(lease: Lease): Promise<void> {
    for (const step of this.steps) {
      this.failure = await this.deliver(lease, step);
      if (this.failure) return;
      this.confirmed += 1;
      this.decision.proposal.onProgress?.(this.confirmed, this.steps.length);
    }
  }

  readonly passwordWasSet = (user: string): boolean =>
    this.steps.slice(0, this.confirmed).some((step) => step.type === "setPassword" && step.user === user);

  readonly wasDropped = ({ kind, name }: Holder): boolean =>
    this.steps
      .slice(0, this.confirmed)
      .some((step) => step.type === (kind === "user" ? "dropUser" : "dropRole") && subjectsOf(step)[kind] === name);

  /** A step whose outcome is unclear is read back, and sent once more only if it is neither in force nor still to come. */
  private async deliver(lease: Lease, step: Command, isLastTry = false): Promise<Failure | undefined> {
    await lease.confirm();
    const password = "password" in step ? (this.passwords.get(step.user) ?? unknownPassword()) : undefined;
    const status = await this.sendOne(step, password).catch(() => undefined);
    if (status?.code === OK) return undefined;
    if (!status || !isConclusive(status)) {
      this.wasUnclear = true;
      if (await this.isInForce(step)) return undefined;
      await requireNoneWaiting(this.link.client);
      if (await this.isInForce(step)) return undefined;
      if (!isLastTry) return this.deliver(lease, step, true);
    }
    const statement = printCommand(step);
    return status
      ? { cause: "refused", statement, answer: describeStatus(status, password) }
      : { cause: "lost", statement };
  }

  private async sendOne(step: Command, password?: string): Promise<Status> {
    const { client } = this.link;
    const { proposal, caller } = this.decision;
    await clearOldOptions(client, caller.state.vocabulary, step);
    const isOwn = step.type === "setPassword" && step.user === caller.user.name;
    if (!isOwn || proposal.currentPassword === undefined) return sendStep(client, step, password);
    const own = { user: step.user, password: proposal.currentPassword };
    return client.as(own, (session) => session.run(printForServer(step, password)));
  }

  /** Signing in with a new password tells whether it was set. */
  private isInForce(step: Command): Promise<boolean> {
    const { client } = this.link;
    if (step.type !== "setPassword") return isListed(client, step);
    return admits(client, { user: step.user, password: this.passwords.get(step.user) ?? "" });
  }
}
