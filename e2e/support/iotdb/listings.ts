import { expect } from "vitest";
import { backquote } from "@/lib/core/model/path";
import { isScope, listedScope } from "@/lib/core/model/scope";
import type { Installation } from "../installation";

type Ask = (statement: string) => Promise<readonly (readonly unknown[])[]>;

/** Everything that LIST statements tell, as sorted lines. A server drops the backquotes of reserved words, and 2.0 the global path. */
export async function listingsOf(ask: Ask) {
  const names = async (statement: string) => (await ask(statement)).map((row) => row.at(-1) as string);
  const lines: string[] = [];
  for (const kind of ["USER", "ROLE"]) {
    for (const name of await names(`LIST ${kind}`)) {
      lines.push(`${kind} ${name}`);
      for (const [role, path, ...rest] of await ask(`LIST PRIVILEGES OF ${kind} ${backquote(name)}`)) {
        lines.push([kind, name, role, (path || "root.**").replace(/`(time|root)`/gi, "$1"), ...rest].join(" "));
      }
      if (kind === "ROLE")
        for (const user of await names(`LIST USER OF ROLE ${backquote(name)}`)) lines.push(`${user} IN ${name}`);
    }
  }
  return lines.sort();
}

/** The console's listings equal the server's. Returns them. */
export async function expectMirrored(installation: Installation, iotdb: { sql: Ask }, note?: string) {
  const admin = (await installation.runtime.ledger.current()).admin.name;
  const onServer = await listingsOf(iotdb.sql);
  expect(await listingsOf((statement) => installation.sql(statement, admin)), note).toEqual(onServer);
  return onServer;
}

/** The entries about changes, oldest first, each with its items as text. */
export async function changeHistory({ runtime }: Installation) {
  const entries = await runtime.store.read.historyEntry.findMany({
    where: { event: "change" },
    include: { items: { orderBy: { position: "asc" } } },
    orderBy: { id: "asc" },
  });
  return entries.map(({ origin, outcome, actorName, detail, items }) => ({
    origin,
    outcome,
    actor: actorName,
    ...JSON.parse(detail ?? "{}"),
    items: items.map(({ op, kind, userName, roleName, privilege, path, newName }) =>
      [op, kind, userName, roleName, privilege, path, newName].filter(Boolean).join(" "),
    ),
  }));
}

/** A holder's own table grants on the server, as sorted lines, once the mirror has been seen to have the same. */
export async function expectTablesMirrored({ runtime }: Installation, iotdb, kind: "user" | "role", name: string) {
  const line = (...cells: unknown[]) => cells.join(" ");
  const onServer = (await iotdb.tables.sql(`LIST PRIVILEGES OF ${kind.toUpperCase()} "${name}"`))
    .filter(([role, scope]) => scope && (kind === "role" || !role))
    .map(([, ...cells]) => line(...cells))
    .sort();
  const held = (await runtime.ledger.current()).getHolder({ kind, name }).grants.all();
  const mirrored = held
    .filter(({ path }) => isScope(path))
    .map((each) => line(listedScope(each.path), each.privilege, each.grantOption));
  expect(mirrored.sort()).toEqual(onServer);
  return onServer;
}
