import { added, grantFact, subjectsOf, type Change } from "@/lib/core/model/change";
import type { Path } from "@/lib/core/model/path";
import type { Say } from "@/lib/core/model/refusal";
import { isoTime } from "@/lib/core/model/time";
import type { CsvRow } from "@/lib/formats/csv";
import { statementsFor } from "@/lib/sql/steps";
import { describePlace, showPath } from "@/lib/core/model/scope";
import type { Entry } from "./entry";

/** An entry as the API and JSON Lines give it. */
export function entryAsJson({ mayUndo, actorFullName, fullNames, named, kept, refusal, ...entry }: Entry, say: Say) {
  return {
    ...entry,
    at: isoTime(entry.at),
    refusal: refusal && { code: refusal.code, message: say(refusal) },
    subjects: entry.subjects.map(({ path, ...names }) => ({
      ...names,
      ...(path ? describePlace(path as Path) : { path }),
    })),
    changes: entry.changes.map((change) =>
      change.kind === "grant"
        ? { ...change, ...describePlace(change.path) }
        : change.kind === "membership" && change.until !== null
          ? { ...change, until: isoTime(change.until) }
          : change,
    ),
  };
}

export async function* jsonLines(entries: AsyncIterable<Entry>, say: Say): AsyncGenerator<string> {
  for await (const entry of entries) {
    const { more, ...whole } = entryAsJson(entry, say);
    yield `${JSON.stringify(whole)}\n`;
  }
}

const HEADER = [
  ...["entry", "at", "actor", "address", "origin", "event", "outcome", "code", "reason", "about"],
  ...["change", "kind", "user", "role", "privilege", "path", "grant option", "until", "statement"],
];

function changeCells(op: string, change: Change): CsvRow {
  const { user, role } = subjectsOf(change);
  const grant = change.kind === "grant" ? change : undefined;
  const until = change.kind === "membership" && change.until !== null ? isoTime(change.until) : null;
  const [statement] = statementsFor([change]);
  return [
    op,
    change.kind,
    user,
    role,
    grant?.privilege,
    grant && showPath(grant.path),
    grant?.grantOption,
    until,
    statement,
  ];
}

/** One row for each change. An entry without any has one for each subject, the first of which holds what was asked for. */
function* itemCells({ changes, kept, subjects, statements }: Entry): Generator<CsvRow> {
  for (const change of changes) yield changeCells(change.op, change);
  for (const grant of kept) yield changeCells("keep", added(grantFact(grant)));
  if (changes.length > 0) return;
  for (let i = 0; i < Math.max(1, subjects.length); i++) {
    const { user, role, path } = subjects[i] ?? {};
    yield [
      null,
      null,
      user,
      role,
      null,
      path && showPath(path as Path),
      null,
      null,
      i === 0 ? statements.join(";\n") : null,
    ];
  }
}

export async function* csvRows(entries: AsyncIterable<Entry>, say: Say): AsyncGenerator<CsvRow> {
  yield HEADER;
  for await (const entry of entries) {
    const { id, at, actor, address, origin, event, outcome, refusal } = entry;
    const about = Object.entries(entry.about).map(([key, value]) => `${key}: ${value}`);
    for (const { user, text } of entry.reasons) about.push(`reason${user ? ` for ${user}` : ""}: ${text}`);
    const head = [id, isoTime(at), actor, address, origin, event, outcome, refusal?.code, refusal && say(refusal)];
    for (const cells of itemCells(entry)) yield [...head, about.join(", "), ...cells];
  }
}
