import { mayDecideIn, namesUnderReview, refuse, roleOf } from "@/lib/core/rules/review";
import { timeOrNull } from "@/lib/core/model/time";
import { formatHead, readHead } from "@/lib/store/chain";
import type { CsvRow } from "@/lib/formats/csv";
import { countChoices } from "@/lib/store/review-members";
import { readLines, readSnapshot, type Review, type RoleSnapshot } from "@/lib/store/reviews";
import type { Db } from "@/lib/store/store";
import { firstOf, placeAmong } from "@/lib/runtime/paging";
import type { Caller } from "@/lib/runtime/caller";
import { fullNamesIn, type Mention } from "@/lib/store/full-names";
import { snapshotOfRole } from "./close";
import { requireReview } from "./find";
import { leftMeanwhile, membersNamed } from "./members";

const SHOWN_GRANTS = 200;
const SHOWN_DEPARTURES = 100;

/** Enough for most records to be printed at once. */
const LINES_PER_PAGE = 500;

function headOf(review: Review, { grants, owners }: RoleSnapshot) {
  const { id, roleName: role, startedAt, startedBy, dueAt, removesUndecided, onlyUserId } = review;
  const allows = firstOf(grants, SHOWN_GRANTS);
  return { id, role, startedAt, startedBy, dueAt, removesUndecided, isOfOne: onlyUserId !== null, owners, allows };
}

async function progressOf(db: Db, caller: Caller, review: Review) {
  const { state, user, now } = caller;
  const role = roleOf(state, review);
  if (!role) throw refuse("closed");
  const open = { review, role };
  const names = namesUnderReview(state, role, review, now);
  const members = names.length;
  const [own] = await membersNamed(db, open, names.includes(user.name) ? [user.name] : []);
  const { keep = 0, remove = 0 } = (await countChoices(db, [review], now)).get(review.id) ?? {};
  const left = firstOf(
    (await leftMeanwhile(db, caller, open)).map(({ user, at, by }) => ({ user, at, by })),
    SHOWN_DEPARTURES,
  );
  const isOwnUndecided = own?.decision === null;
  return {
    ...headOf(review, snapshotOfRole(role)),
    closing: null,
    mayDecide: mayDecideIn(caller, review),
    members,
    keep,
    remove,
    /** How many the caller has yet to decide on. */
    toDecide: members - keep - remove - Number(isOwnUndecided),
    isOwnUndecided,
    isAboutCaller: review.onlyUserId === user.id,
    isOverdue: now >= review.dueAt,
    left,
    fullNames: await fullNamesIn(
      db,
      caller,
      left.first.flatMap(({ user, at, by }): Mention[] => [
        [user, at],
        [by, at],
      ]),
    ),
  };
}

/** An open review's progress, or one page of a closed one's record. */
export async function reviewDetails(caller: Caller, asked: { id: number; page: number }) {
  const db = caller.runtime.store.read;
  const review = await requireReview(db, caller, asked.id);
  const { id, closing } = review;
  if (!closing) return progressOf(db, caller, review);
  const total = Object.values(closing.tally).reduce((sum, count) => sum + count, 0);
  const { page, pages, from } = placeAmong(total, asked.page, LINES_PER_PAGE);
  const [lines, snapshot] = [await readLines(db, id, from, LINES_PER_PAGE), await readSnapshot(db, id)];
  const fullNames = new Map(snapshot.fullNames);
  const rows = lines.map((line) => ({ ...line, fullName: fullNames.get(line.user) }));
  const others = new Set([
    review.startedBy,
    closing.by,
    ...snapshot.owners,
    ...lines.flatMap((line) => [line.addedBy, line.decidedBy]),
  ]);
  return {
    ...headOf(review, snapshot),
    closing,
    head: formatHead(await readHead(db)),
    fullNames: [...fullNames].filter(([name]) => others.has(name)),
    lines: { rows, total, page, pages },
  };
}

const HEADER = [
  ...["review", "role", "started at", "started by", "due at", "closed at", "closed by", "ending", "user", "outcome"],
  ...["decided by", "decided at", "note", "added at", "added by", "until", "grants held only through this role"],
];

const FULL_NAMES = ["full name", "decided by (full name)", "added by (full name)"];

/** A closed review's record as rows of a table. Who may have it is decided at once, before the first row. */
export async function recordRows(caller: Caller, id: number, withFullNames = false): Promise<AsyncIterable<CsvRow>> {
  const db = caller.runtime.store.read;
  const { roleName, startedAt, startedBy, dueAt, closing } = await requireReview(db, caller, id);
  if (!closing) throw refuse("stillOpen");
  const head = [
    id,
    roleName,
    timeOrNull(startedAt),
    startedBy,
    timeOrNull(dueAt),
    timeOrNull(closing.at),
    closing.by,
    closing.ending,
  ];
  const fullNames = new Map<string | null, string>(withFullNames ? (await readSnapshot(db, id)).fullNames : []);
  return (async function* () {
    yield withFullNames ? [...HEADER, ...FULL_NAMES] : HEADER;
    for (let from = 0; ; from += LINES_PER_PAGE) {
      const lines = await readLines(db, id, from, LINES_PER_PAGE);
      for (const { user, outcome, decidedBy, decidedAt, note, addedAt, addedBy, until, lost } of lines) {
        yield [
          ...head,
          user,
          outcome,
          decidedBy,
          timeOrNull(decidedAt),
          note,
          timeOrNull(addedAt),
          addedBy,
          timeOrNull(until),
          lost,
          ...(withFullNames ? [user, decidedBy, addedBy].map((name) => fullNames.get(name) ?? null) : []),
        ];
      }
      if (lines.length < LINES_PER_PAGE) return;
    }
  })();
}
