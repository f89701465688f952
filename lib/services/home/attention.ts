import type { Message } from "@/lib/core/model/refusal";
import { DAY } from "@/lib/core/model/time";
import { may, seesEverything } from "@/lib/core/rules/authority";
import { countOutsideEntries } from "@/lib/store/people";
import { listFindings } from "../access/findings";
import { describeDirectory } from "../directory/status";
import { describeRecord } from "../audit/record";
import { describeChannels } from "../notifications/status";
import { listEndings } from "../reviews/endings";
import { listOpenReviews } from "../reviews/lists";
import { serverStatus } from "../server/status";
import type { Caller } from "@/lib/runtime/caller";

const OUTSIDE_DAYS = 7;

/** Something for an admin to look into. It is worded under `home.attention.<name>`, with `{count}`. */
interface Concern {
  readonly name: string;
  readonly page: string;
  /** Something is failing, and not only untidy. */
  readonly isUrgent: boolean;
  /** Zero when all is well, or when the caller may not know. */
  readonly count: (caller: Caller) => number | Promise<number>;
}

const stuckIn = (wanted: string) => async (caller: Caller) =>
  (await describeChannels(caller)).channels.find(({ channel }) => channel === wanted)?.failed ?? 0;

const syncIs = (outcome: string) => async (caller: Caller) =>
  Number((await describeDirectory(caller))?.lastRun?.outcome === outcome);

/** The gravest first. */
const CONCERNS: readonly Concern[] = [
  {
    name: "record",
    page: "/audit",
    isUrgent: true,
    count: async (caller) => (seesEverything(caller) ? (await describeRecord(caller)).problems.length : 0),
  },
  {
    name: "server",
    page: "/server",
    isUrgent: true,
    count: async (caller) => ((await serverStatus(caller))?.problem ? 1 : 0),
  },
  {
    name: "endings",
    page: "/reviews?tab=ending",
    isUrgent: true,
    count: (caller) => listEndings(caller, { days: 0, page: 1 }).overdue,
  },
  { name: "directoryFailed", page: "/server", isUrgent: true, count: syncIs("failed") },
  { name: "directoryHeld", page: "/server", isUrgent: true, count: syncIs("held") },
  { name: "mail", page: "/server", isUrgent: true, count: stuckIn("mail") },
  { name: "webhook", page: "/server", isUrgent: true, count: stuckIn("webhook") },
  {
    name: "reviews",
    page: "/reviews",
    isUrgent: true,
    count: async (caller) => (await listOpenReviews(caller, { page: 1 })).overdue,
  },
  {
    name: "outside",
    page: "/history",
    isUrgent: false,
    count: ({ runtime, now }) => countOutsideEntries(runtime.store.read, now - OUTSIDE_DAYS * DAY),
  },
  {
    name: "findings",
    page: "/access?tab=findings",
    isUrgent: false,
    count: async (caller) => (await listFindings(caller, { page: 1 })).total,
  },
];

export async function listAttention(caller: Caller): Promise<(Message & Pick<Concern, "page" | "isUrgent">)[]> {
  may.manageUsersOrRoles.require(caller);
  const found = [];
  for (const { name, page, isUrgent, count: countFor } of CONCERNS) {
    const count = await countFor(caller);
    if (count > 0) found.push({ key: `home.attention.${name}`, values: { count }, page, isUrgent });
  }
  return found;
}
