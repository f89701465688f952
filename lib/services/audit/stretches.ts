import { added, removed, type Grant, type Holder } from "@/lib/core/model/change";
import { ADMIN_ID, type User } from "@/lib/core/model/holders";
import { compareText, FIRST_ADMIN } from "@/lib/core/model/name";
import type { State } from "@/lib/core/model/state";
import { timesOf } from "@/lib/store/past";
import { OPEN, type Span } from "@/lib/store/spans";
import type { Caller } from "@/lib/runtime/caller";
import { factOf, holdersIn, namesFor, stateWith, type Period } from "./moment";

const GRANTS_KEPT = 10;

/** A time without a break in which someone could. */
export interface Stretch {
  readonly from: number;
  /** The entry that gave it, which may lie before the period. Null for the administrator. */
  readonly fromEntry: number | null;
  /** Null if it outlasted the period. */
  to: number | null;
  /** Null too where a membership ran out by itself. */
  toEntry: number | null;
  readonly via: Grant[];
}

export interface Bearer {
  readonly id: number;
  /** The last that they had in the period. */
  readonly name: string;
  /** Null if they have been dropped. */
  readonly nameToday: string | null;
  /** How the end of the period compares with its start. `between`: they could at neither. */
  readonly change: "gained" | "lost" | "kept" | "between";
  readonly stretches: readonly Stretch[];
}

/** An entry, or else the end time of memberships. */
interface Step {
  readonly time: number;
  readonly entry: number | null;
  readonly ended: Span[];
  readonly begun: Span[];
  readonly lapsed: Span[];
}

async function stepsOf({ runtime }: Caller, period: Period, spans: readonly Span[]): Promise<Step[]> {
  const { first, last } = period.spans.window;
  const ids = [
    ...new Set(spans.flatMap(({ fromId, toId }) => (toId === OPEN || toId > last ? fromId : [fromId, toId]))),
  ];
  const times = await timesOf(
    runtime.store.read,
    ids.filter((id) => id > first),
  );
  const byEntry = new Map<number, Step>();
  let time = period.from;
  for (const entry of ids.sort((a, b) => a - b)) {
    time = Math.min(period.to, Math.max(time, times.get(entry) ?? time));
    byEntry.set(entry, { time, entry, ended: [], begun: [], lapsed: [] });
  }
  const lapses: Step[] = [];
  for (const span of spans) {
    byEntry.get(span.fromId)?.begun.push(span);
    byEntry.get(span.toId)?.ended.push(span);
    const until = span.kind === "membership" ? Number(span.value) : 0;
    if (until > period.from && until <= period.to)
      lapses.push({ time: until, entry: null, ended: [], begun: [], lapsed: [span] });
  }
  return [...lapses, ...byEntry.values()].sort((a, b) => a.time - b.time);
}

function changeIn(stretches: readonly Stretch[], first: number): Bearer["change"] {
  const [before, after] = [(stretches[0]?.fromEntry ?? 0) <= first, stretches.at(-1)?.to === null];
  if (before) return after ? "kept" : "lost";
  return after ? "gained" : "between";
}

/** Plays a period's grants and memberships through, and after each step asks `viaOf` about those whom it touched. */
export async function bearersIn(
  caller: Caller,
  period: Period,
  spans: readonly Span[],
  viaOf: (state: State, user: User, now: number) => readonly Grant[],
): Promise<Bearer[]> {
  const names = holdersIn(await namesFor(period, spans));
  if (!names.has(ADMIN_ID)) names.set(ADMIN_ID, { kind: "user", name: FIRST_ADMIN.name });
  // Names come and go within a period, so here everyone goes by their id.
  const byId = new Map([...names].map(([id, { kind }]): [number, Holder] => [id, { kind, name: String(id) }]));
  const { state, holderWith } = stateWith(caller, byId);
  const found = new Map<User, Stretch[]>();

  function judge(user: User, { time, entry }: Pick<Step, "time" | "entry">): void {
    const [via, stretches] = [viaOf(state, user, time), found.get(user) ?? []];
    let open = stretches.at(-1)?.to === null ? stretches.at(-1) : undefined;
    if (via.length === 0) return void Object.assign(open ?? {}, { to: time, toEntry: entry });
    if (!open) stretches.push((open = { from: time, fromEntry: entry, to: null, toEntry: null, via: [] }));
    found.set(user, stretches);
    for (const grant of via) {
      const { privilege, path } = grant;
      const holder = names.get(Number(grant.holder.name)) ?? grant.holder;
      const isNew = !open.via.some(
        (each) => each.holder === holder && each.privilege === privilege && each.path === path,
      );
      if (isNew && open.via.length < GRANTS_KEPT) open.via.push({ ...grant, holder });
    }
  }

  judge(state.admin, { time: period.from, entry: null });
  for (const step of await stepsOf(caller, period, spans)) {
    for (const span of step.ended) state.apply(removed(factOf(caller, span, holderWith)));
    for (const span of step.begun) state.apply(added(factOf(caller, span, holderWith)));
    for (const id of new Set([...step.ended, ...step.begun, ...step.lapsed].map(({ holderId }) => holderId))) {
      const holder = state.requireHolder(holderWith(id));
      if (holder.kind === "user") judge(holder, step);
      else for (const { user } of holder.members.values()) judge(user, step);
    }
  }
  const bearers = [...found].map(([{ id }, stretches]) => ({
    id,
    name: names.get(id)?.name ?? "",
    nameToday: caller.state.usersById.get(id)?.name ?? null,
    change: changeIn(stretches, period.spans.window.first),
    stretches,
  }));
  return bearers.sort((a, b) => compareText(a.name, b.name) || a.id - b.id);
}
