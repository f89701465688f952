import { z } from "zod";
import type { Finding } from "@/lib/core/analysis/findings";
import type { Grant } from "@/lib/core/model/change";
import { compareText } from "@/lib/core/model/name";
import { EVERYTHING } from "@/lib/core/model/path";
import { currentName, escalates, PRIVILEGES, runsCode } from "@/lib/core/model/privilege";
import type { Say } from "@/lib/core/model/refusal";
import { showPath } from "@/lib/core/model/scope";
import { isoTime, timeOrNull } from "@/lib/core/model/time";
import { requireSeesEverything } from "@/lib/core/rules/authority";
import type { CsvRow } from "@/lib/formats/csv";
import { countChangesByActor, reviewsDuring } from "@/lib/store/period";
import type { Caller } from "@/lib/runtime/caller";
import { timeInput } from "@/lib/runtime/input";
import { findingsOf } from "../access/findings";
import type { Entry } from "../history/entry";
import { listHistory, wholeHistory } from "../history/list";
import { periodOf, type Period } from "./moment";
import { fullNameFor } from "@/lib/core/rules/profile";
import { firstOf } from "@/lib/runtime/paging";
import { fullNamesIn, type Mention } from "@/lib/store/full-names";
import type { Filter } from "../history/filter";
import { describeRecord } from "./record";
import { bearersOf } from "./who-could";

/** The page shows this many of each part, and the file has them all. */
const SHOWN = 200;

export const reportInput = z.object({ from: timeInput, to: timeInput.optional() });

/** Who could get at the rights of others, or run code on the server. A replaced privilege is told only where it was held. */
async function powerfulIn(caller: Caller, period: Period) {
  const { vocabulary } = caller.state;
  const rows = [];
  for (const privilege of PRIVILEGES.filter((each) => escalates(each) || runsCode(each))) {
    const isCurrent = vocabulary.globals.some((each) => each === privilege);
    if (!isCurrent && currentName(vocabulary, privilege) === privilege) continue;
    for (const { id, name, nameToday, stretches } of await bearersOf(
      caller,
      period,
      { privilege, path: EVERYTHING },
      "whole",
    )) {
      if (nameToday === caller.state.admin.name) continue;
      for (const stretch of stretches) {
        if (stretch.via.some((grant) => grant.privilege === privilege))
          rows.push({
            name,
            fullName: fullNameFor(caller, caller.state.usersById.get(id)),
            nameToday,
            privilege,
            ...stretch,
          });
      }
    }
  }
  return rows.sort((a, b) => compareText(a.name, b.name));
}

/** Each as it stood at the end of the period. One that was due, and not finished by then, was missed. */
async function reviewsIn({ runtime }: Caller, { from, to }: Period) {
  return (await reviewsDuring(runtime.store.read, from, to)).map((review) => {
    const [dueAt, closed] = [review.dueAt.getTime(), review.closedAt?.getTime() ?? Infinity];
    const closedAt = closed <= to ? closed : null;
    const isFinished = closedAt !== null && review.ending === "finished";
    const unfinished = dueAt <= Math.min(closed, to) ? "missed" : closedAt === null ? "open" : "stopped";
    const result: "late" | "done" | typeof unfinished = isFinished ? (closed > dueAt ? "late" : "done") : unfinished;
    return {
      id: review.id,
      role: review.roleName,
      dueAt,
      closedAt,
      by: closedAt === null ? null : review.closedBy,
      result,
    };
  });
}

async function gather(caller: Caller, { from, to = caller.now }: z.output<typeof reportInput>) {
  requireSeesEverything(caller);
  const period = await periodOf(caller, from, to);
  return {
    from: period.from,
    to,
    caveats: period.caveats,
    filter: { event: "change", outcome: "done", from: period.from, to: to + 1 } as const,
    powerful: await powerfulIn(caller, period),
    reviews: await reviewsIn(caller, period),
    findings: [...(await findingsOf(caller)).byKind.values()].flat(),
    record: await describeRecord(caller),
  };
}

export async function reportPage(caller: Caller, asked: z.output<typeof reportInput>) {
  const { filter, powerful, reviews, findings, ...report } = await gather(caller, asked);
  const groups = await countChangesByActor(caller.runtime.store.read, report.from, report.to);
  const byActor = new Map<string | null, number>();
  let [inside, outside] = [0, 0];
  for (const { actor, origin, count } of groups) {
    if (origin === "outside") outside += count;
    else {
      byActor.set(actor, (byActor.get(actor) ?? 0) + count);
      inside += count;
    }
  }
  const newest = async (only: Pick<Filter, "inside" | "outside">): Promise<Entry[]> =>
    (await listHistory(caller, { ...filter, ...only, limit: SHOWN })).entries;
  const mentions = [
    ...groups.map(({ actor, firstAt }): Mention => [actor, firstAt]),
    ...reviews.slice(0, SHOWN).map(({ by, closedAt }): Mention => [by, closedAt]),
  ];
  return {
    ...report,
    madeAt: caller.now,
    fullNames: await fullNamesIn(caller.runtime.store.read, caller, mentions),
    powerful: firstOf(powerful, SHOWN),
    actors: [...byActor].map(([actor, count]) => ({ actor, count })).sort((a, b) => b.count - a.count),
    changes: { first: inside > 0 ? await newest({ inside: true }) : [], total: inside },
    outside: { first: outside > 0 ? await newest({ outside: true }) : [], total: outside },
    reviews: firstOf(reviews, SHOWN),
    findings: firstOf(findings, SHOWN),
  };
}

const HEADER = ["section", "from", "to", "entry", "user", "role", "privilege", "path", "by", "what"];

const roleIn = ({ holder }: Grant): string | null => (holder.kind === "role" ? holder.name : null);

function findingCells(finding: Finding): CsvRow {
  if ("grant" in finding) {
    const { holder, privilege, path } = finding.grant;
    return [holder.kind === "user" ? holder.name : null, roleIn(finding.grant), privilege, showPath(path)];
  }
  const path = "view" in finding ? showPath(finding.view) : null;
  return ["user" in finding ? finding.user : null, "role" in finding ? finding.role : null, null, path];
}

/** The whole report as one table. Who may have it is decided at once, before the first row. */
export async function reportRows(caller: Caller, asked: z.output<typeof reportInput>, say: Say) {
  const { from, to, caveats, filter, powerful, reviews, findings, record } = await gather(caller, asked);
  const remark = (section: string, what: string, times: CsvRow = [null, null]): CsvRow => [
    section,
    ...times,
    null,
    null,
    null,
    null,
    null,
    null,
    what,
  ];
  return (async function* (): AsyncGenerator<CsvRow> {
    yield HEADER;
    yield remark("period", `made by ${caller.user.name} at ${isoTime(caller.now)}`, [isoTime(from), isoTime(to)]);
    yield remark("head", record.head);
    const verified = record.problems.length > 0 ? record.problems.map((problem) => say(problem)) : ["whole"];
    for (const what of record.verified ? verified : [])
      yield remark("verified", what, [timeOrNull(record.verified?.at ?? null), null]);
    for (const caveat of caveats) yield remark("caveat", say(caveat));
    for (const { name, privilege, via, ...held } of powerful) {
      const roles = via.flatMap((grant) => roleIn(grant) ?? []).join(" ");
      yield [
        "powerful",
        isoTime(held.from),
        timeOrNull(held.to),
        held.fromEntry,
        name,
        roles,
        privilege,
        null,
        null,
        null,
      ];
    }
    for await (const { id, at, actor, origin, statements } of wholeHistory(caller, filter)) {
      const section = origin === "outside" ? "outside" : "change";
      for (const sql of statements) yield [section, isoTime(at), null, id, null, null, null, null, actor, sql];
    }
    for (const { role, dueAt, closedAt, by, result } of reviews)
      yield ["review", isoTime(dueAt), timeOrNull(closedAt), null, null, role, null, null, by, result];
    for (const finding of findings) {
      const what = finding.kind === "conflict" ? `conflict: ${finding.rule}` : finding.kind;
      yield ["finding", null, null, null, ...findingCells(finding), null, what];
    }
  })();
}
