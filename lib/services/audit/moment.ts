import type { AttributeName } from "@/lib/core/model/attributes";
import { added, type Fact, type Holder } from "@/lib/core/model/change";
import { ADMIN_ID } from "@/lib/core/model/holders";
import { FIRST_ADMIN } from "@/lib/core/model/name";
import type { Path } from "@/lib/core/model/path";
import type { Privilege } from "@/lib/core/model/privilege";
import type { Message } from "@/lib/core/model/refusal";
import { State } from "@/lib/core/model/state";
import { isoTime } from "@/lib/core/model/time";
import type { Actor } from "@/lib/core/rules/authority";
import { firstTime, gapsAfter, lastChangeBy, SpanReader } from "@/lib/store/past";
import type { Span } from "@/lib/store/spans";
import type { Caller } from "@/lib/runtime/caller";
import { refuse } from "./reasons";

/** A time in the past that history can answer for. For one moment, `from` is `to`. */
export interface Period {
  readonly from: number;
  readonly to: number;
  readonly spans: SpanReader;
  /** What the answer cannot know. */
  readonly caveats: Message[];
}

export const caveat = (name: string, values: Message["values"] = {}): Message => ({
  key: `audit.caveat.${name}`,
  values,
});

const isConnected = ({ runtime }: Caller): boolean => runtime.backend.mode === "connected";

/** A period that begins before history does is cut to what is known. One that ends before it is refused. */
export async function periodOf(caller: Caller, asked: number, to: number): Promise<Period> {
  const { store } = caller.runtime;
  if (to > caller.now) throw refuse("future");
  if (asked > to) throw refuse("backwards");
  // Connected, nothing is known until the server has first been read.
  const start = (await firstTime(store.read, isConnected(caller) ? "changes" : "entries")) ?? caller.now;
  if (to < start) throw refuse("unknown", { start: isoTime(start) });
  const from = Math.max(asked, start);
  const last = await lastChangeBy(store.read, to);
  const first = from === to ? last : Math.min(last, await lastChangeBy(store.read, from));
  const gaps = (await gapsAfter(store.read, from)).filter((gap) => gap.from < to);
  const caveats = [
    caveat("could"),
    ...(asked < start ? [caveat("before", { start: isoTime(start) })] : []),
    ...(isConnected(caller) ? [caveat("outside"), caveat("ended")] : []),
    ...gaps.map((gap) => caveat("restored", { from: isoTime(gap.from), to: isoTime(gap.to) })),
  ];
  return { from, to, spans: new SpanReader(store, { first, last }), caveats };
}

export const isName = ({ kind }: Span): boolean => kind === "user" || kind === "role";

/** The roles that these memberships and ownerships are of. */
export const rolesIn = (spans: readonly Span[]): number[] =>
  spans.flatMap(({ kind, target }) => (kind === "membership" || kind === "owner" ? Number(target) : []));

/** A span's fact, other than a name. IoTDB knows no end times, so there a membership lasts until it is revoked. */
export function factOf(caller: Caller, span: Span, holderWith: (id: number) => Holder): Fact {
  const { kind, name, target, value } = span;
  const holder = holderWith(span.holderId);
  if (kind === "grant")
    return { kind, holder, privilege: name as Privilege, path: target as Path, grantOption: value !== "" };
  if (kind === "attribute") return { kind, holder, name: name as AttributeName, value };
  if (kind === "ownersMayAdd") return { kind, role: holder.name };
  const pair = { user: holder.name, role: holderWith(Number(target)).name };
  if (kind === "owner") return { kind, ...pair };
  return { kind: "membership", ...pair, until: value === "" || isConnected(caller) ? null : Number(value) };
}

/** A state with these users and roles under their ids, and nothing else yet. */
export function stateWith(caller: Caller, holders: ReadonlyMap<number, Holder>) {
  const state = new State(holders.get(ADMIN_ID)?.name ?? FIRST_ADMIN.name);
  state.generation = caller.state.generation;
  for (const [id, { kind, name }] of holders) {
    state.nextId = id;
    if (id !== ADMIN_ID) state.apply(added(kind === "user" ? { kind, user: name } : { kind, role: name }));
  }
  function holderWith(id: number): Holder {
    const holder = id === ADMIN_ID ? ({ kind: "user", name: state.admin.name } as const) : holders.get(id);
    if (!holder) throw new Error(`History names the user or role ${id}, which it never made. Run grantree verify.`);
    return holder;
  }
  return { state, holderWith };
}

/** The names of all whom these spans involve, oldest first. */
export async function namesFor({ spans: reader }: Period, spans: readonly Span[]): Promise<Span[]> {
  const named = spans.filter(isName);
  const known = new Set(named.map(({ holderId }) => holderId));
  const ids = [ADMIN_ID, ...spans.map(({ holderId }) => holderId), ...rolesIn(spans)].filter((id) => !known.has(id));
  return [...named, ...(await reader.namesOf([...new Set(ids)]))].sort((a, b) => a.fromId - b.fromId);
}

export const holdersIn = (names: readonly Span[]): Map<number, Holder> =>
  new Map(names.map(({ holderId, kind, target }) => [holderId, { kind: kind as Holder["kind"], name: target }]));

/**
 * The administrator of a moment, in a state that holds these of its facts. Today's questions are put to it unchanged,
 * once the caller's right to ask has been decided by today's.
 */
export async function actorAt(caller: Caller, moment: Period, spans: readonly Span[]): Promise<Actor> {
  const { state, holderWith } = stateWith(caller, holdersIn(await namesFor(moment, spans)));
  const facts = spans.filter((span) => !isName(span)).sort((a, b) => a.fromId - b.fromId);
  for (const span of facts) state.apply(added(factOf(caller, span, holderWith)));
  return { state, user: state.admin, now: moment.to };
}
