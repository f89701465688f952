import type { Holder } from "@/lib/core/model/change";
import type { Command } from "@/lib/core/model/command";
import type { Path } from "@/lib/core/model/path";
import { OLD_PRIVILEGES, oldName, parseOldPath, upgradeGrant, type OldVersion } from "@/lib/core/plan/upgrade";
import type { Contents, Conversion, ReadOptions, Step } from "./contents";
import { WHOLE_FILE, type Place } from "./notes";
import { refuse } from "./reasons";
import { inSlices } from "@/lib/slices";

/** One old privilege on one path, as a line of the file grants or revokes it. */
interface OldGrant extends Place {
  readonly op: Conversion["op"];
  readonly holder: Holder;
  readonly name: string;
  readonly written: string;
  readonly path: Path;
  /** For a grant that a later line takes back, in whole or, of ALL, in part: the names that are left. */
  left?: string[];
}

/** A short statement can name thousands of grants, so the size of a file does not bound them. */
const MAX_OLD_GRANTS = 200_000;

const keyOf = ({ kind, name }: Holder): string => `${kind} ${name}`;

const isOld = ({ old, command }: Step): boolean =>
  old === true || ("privileges" in command && command.privileges.some((word) => (oldName(word) ?? "ALL") !== "ALL"));

/**
 * Plays the file through as the old server would have, and only then converts. Many old names share one new one,
 * so revoking DELETE_TIMESERIES must not take away the WRITE_SCHEMA that CREATE_TIMESERIES still gives.
 */
class OldServer {
  readonly events: (Step | OldGrant)[] = [];
  private readonly held = new Map<string, Map<Path, OldGrant[]>>();

  take(step: Step): void {
    const { command, line, sheet } = step;
    if (command.type === "dropUser") this.held.delete(keyOf({ kind: "user", name: command.user }));
    if (command.type === "dropRole") this.held.delete(keyOf({ kind: "role", name: command.role }));
    if (!isOld(step) || !("paths" in command)) return void this.events.push(step);
    const { holder } = command;
    const names = [...new Set(command.privileges)].map((written) => {
      const name = oldName(written);
      if (!name) throw refuse("unknownOldPrivilege", { privilege: written });
      return { name, written: written.toUpperCase() };
    });
    const op = command.type === "grant" ? "grant" : "revoke";
    for (const path of command.paths.map(parseOldPath)) {
      for (const each of names) this[op]({ line, sheet, op, holder, path, ...each });
    }
  }

  private grantsAt({ holder, path }: OldGrant): OldGrant[] {
    const paths = this.held.get(keyOf(holder)) ?? new Map<Path, OldGrant[]>();
    const grants = (paths.get(path) ?? []).filter(({ left }) => left?.length !== 0);
    this.held.set(keyOf(holder), paths.set(path, grants));
    return grants;
  }

  /** A role's grants come again in the listing of each of its members, and count once. */
  private grant(grant: OldGrant): void {
    const grants = this.grantsAt(grant);
    const same = grants.find(({ name }) => name === grant.name);
    if (same) return void delete same.left;
    grants.push(grant);
    this.events.push(grant);
  }

  /** An old REVOKE concerned that very path alone. Of what this file never granted, it concerns the console. */
  private revoke(revoke: OldGrant): void {
    const all = revoke.name === "ALL";
    const grants = this.grantsAt(revoke).filter(({ name }) => all || name === revoke.name || name === "ALL");
    for (const grant of grants) {
      const left = grant.left ?? (grant.name === "ALL" ? OLD_PRIVILEGES : []);
      grant.left = all ? [] : left.filter((name) => name !== revoke.name);
    }
    if (grants.length === 0) this.events.push(revoke);
  }
}

function convert(grant: OldGrant, from: OldVersion, { vocabulary }: ReadOptions): Conversion[] {
  const { line, sheet, op, holder, path, left } = grant;
  const common = { line, sheet, op, holder, path };
  if (left?.length === 0) return [{ ...common, privilege: grant.written, becomes: [], differences: ["revoked"] }];
  const names = left?.map((name) => [name, name] as const) ?? [[grant.name, grant.written] as const];
  return names.map(([name, privilege]) => ({ ...common, privilege, ...upgradeGrant(vocabulary, from, name, path) }));
}

/** Replaces the steps from before 1.3 by today's, and lists each old grant beside what it becomes. */
export async function upgradeSteps(contents: Contents, options: ReadOptions): Promise<void> {
  const { from } = options;
  const first = contents.steps.find(isOld);
  if (!first) return;
  if (!from) {
    contents.errors.add(first, refuse("needsVersion").refusal);
    contents.steps = [];
    return;
  }
  const server = new OldServer();
  const limit = contents.steps.length + MAX_OLD_GRANTS;
  await inSlices(
    contents.steps,
    (step) => server.events.length > limit || contents.errors.at(step, () => server.take(step)),
  );
  if (server.events.length > limit) {
    contents.errors.add(WHOLE_FILE, refuse("tooManyOldGrants", { limit: MAX_OLD_GRANTS }).refusal);
    server.events.length = 0;
  }

  const steps: Step[] = (contents.steps = []);
  const granted = new Set<string>();
  await inSlices(server.events, (event) => {
    if ("command" in event) return void steps.push(event);
    const { line, sheet, holder } = event;
    for (const conversion of convert(event, from, options)) {
      contents.conversions.push(conversion);
      for (const { privilege, path } of conversion.becomes) {
        const [key, named] = [
          `${keyOf(holder)} ${privilege} ${path}`,
          { holder, privileges: [privilege], paths: [path] },
        ];
        if (event.op === "grant") granted.add(key);
        else if (granted.has(key)) continue;
        const command: Command =
          event.op === "grant" ? { type: "grant", ...named, grantOption: false } : { type: "ungrant", ...named };
        steps.push({ line, sheet, command });
      }
    }
  });
}
