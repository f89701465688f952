import { may } from "@/lib/core/rules/authority";
import type { Command } from "@/lib/core/model/command";
import { compareText } from "@/lib/core/model/name";
import { refusalIn } from "@/lib/core/model/refusal";
import { isCurrent, type Membership } from "@/lib/core/model/holders";
import { DAY } from "@/lib/core/model/time";
import { execute } from "../changes/execute";
import { recordRefusal } from "../changes/refusals";
import { pageOf } from "@/lib/runtime/paging";
import type { Job, Runtime } from "@/lib/runtime/runtime";
import { systemCaller, type Caller } from "@/lib/runtime/caller";

const ENDED_AT_ONCE = 500;
const UNREACHABLE = 503;

/** The memberships that the caller may see and that end within some days, after those that a server still holds too long. */
export function listEndings(caller: Caller, asked: { days: number; page: number }) {
  const { runtime, state, user, now } = caller;
  const candidates = may.listUsers(caller)
    ? state.ending
    : new Set([...user.memberships.values(), ...state.ownedBy(user).flatMap(({ ending }) => [...ending])]);
  // Standalone, an ended membership is in force nowhere, so it is never overdue.
  const from = runtime.backend.mode === "connected" ? -Infinity : now;
  const endings = [...candidates]
    .map(({ user, role, until }) => ({ user: user.name, role: role.name, until: until ?? Infinity }))
    .filter(({ until }) => until > from && until <= now + asked.days * DAY)
    .sort((a, b) => a.until - b.until || compareText(a.role, b.role) || compareText(a.user, b.user));
  const page = pageOf(endings, asked, (ending) => ({
    ...ending,
    isOverdue: ending.until <= now,
    mayChange: ending.until > now && may.removeMembers(caller, ending.role),
  }));
  return { ...page, overdue: endings.filter(({ until }) => until <= now).length };
}

/** History is told of a membership's first failed removal, and not of each retry. */
const failedBefore = new WeakSet<Membership>();

const expiryOf = ({ user, role }: Membership): Command => ({ type: "expire", user: user.name, role: role.name });

/** A group that fails is halved, so that one membership that the server will not give up blocks no other. */
async function sweep(runtime: Runtime, ended: readonly Membership[]): Promise<void> {
  const caller = await systemCaller(runtime);
  try {
    await execute(caller, { commands: ended.map(expiryOf), origin: "expiry", quiet: true });
  } catch (error) {
    const refusal = refusalIn(error);
    if (!refusal) throw error;
    if (ended.length > 1 && refusal.code !== UNREACHABLE) {
      const half = Math.ceil(ended.length / 2);
      await sweep(runtime, ended.slice(0, half));
      return sweep(runtime, ended.slice(half));
    }
    const fresh = ended.filter((membership) => !failedBefore.has(membership));
    for (const membership of fresh) failedBefore.add(membership);
    if (fresh.length > 0) await recordRefusal(caller, { commands: fresh.map(expiryOf), origin: "expiry" }, refusal);
    if (refusal.code === UNREACHABLE) throw error;
  }
}

/** The console stops counting a membership at its end time by itself. This takes it off the server, and into history. */
export const sweepEndings: Job = {
  name: "sweep ended memberships",
  everySeconds: 15,
  async run(runtime) {
    const { state, now } = await systemCaller(runtime);
    const ended = [...state.ending].filter((membership) => !isCurrent(membership, now));
    for (let from = 0; from < ended.length; from += ENDED_AT_ONCE) {
      await sweep(runtime, ended.slice(from, from + ENDED_AT_ONCE));
    }
  },
};
