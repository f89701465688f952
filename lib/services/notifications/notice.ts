import type { User } from "@/lib/core/model/holders";
import { EVERYTHING } from "@/lib/core/model/path";
import { escalates } from "@/lib/core/model/privilege";
import type { Values } from "@/lib/core/model/refusal";
import type { State } from "@/lib/core/model/state";
import { may, seesEverything, type Actor } from "@/lib/core/rules/authority";
import { mayReview } from "@/lib/core/rules/review";

interface Kind {
  /** Asked when a mail is queued, and again when it is sent, which may be a day later. */
  readonly mayRead: (reader: Actor, values: Values) => boolean;
  /** Who else hears of it: any webhook, only a standard one, or nobody. More people read a chat than history would allow. */
  readonly reaches: "chat" | "program" | "reader";
}

/** For news that goes only to the user whom it is about. */
const itsSubject = (): boolean => true;
const reviewers: Kind["mayRead"] = (reader, { role }) => mayReview(reader, String(role));

/** Every type of news. Each is worded under `notifications.news.<type>`. */
export const KINDS = {
  "review.started": { mayRead: reviewers, reaches: "chat" },
  "review.due": { mayRead: reviewers, reaches: "chat" },
  "review.overdue": { mayRead: reviewers, reaches: "chat" },
  "request.made": { mayRead: (reader, { role }) => may.addMembers(reader, String(role)), reaches: "chat" },
  "request.decided": { mayRead: itsSubject, reaches: "chat" },
  "membership.ending": { mayRead: itsSubject, reaches: "chat" },
  "password.changed": { mayRead: itsSubject, reaches: "program" },
  "password.link": { mayRead: itsSubject, reaches: "reader" },
  "factor.enrolled": { mayRead: itsSubject, reaches: "program" },
  "factor.removed": { mayRead: itsSubject, reaches: "program" },
  "factor.renewed": { mayRead: itsSubject, reaches: "program" },
  "identity.linked": { mayRead: itsSubject, reaches: "program" },
  "identity.unlinked": { mayRead: itsSubject, reaches: "program" },
  "token.issued": { mayRead: itsSubject, reaches: "program" },
  "history.head": { mayRead: seesEverything, reaches: "chat" },
  "history.broken": { mayRead: seesEverything, reaches: "chat" },
  "server.changed": { mayRead: may.manageUsersOrRoles, reaches: "chat" },
  "server.down": { mayRead: may.manageUsersOrRoles, reaches: "chat" },
  "directory.failed": { mayRead: may.manageUsersOrRoles, reaches: "chat" },
  "directory.held": { mayRead: may.manageUsersOrRoles, reaches: "chat" },
} as const satisfies Record<string, Kind>;

/** What is stored of a notice. */
export interface News {
  readonly type: keyof typeof KINDS;
  /** Login names, ids and counts. They fill in the message, and are the data of a standard webhook. */
  readonly values: Values;
  /** The page that it is about, such as `/reviews/7`. */
  readonly page: string;
  /** The time that the message speaks of, as `{time}`. */
  readonly time?: number | undefined;
  /** Anyone's text, such as a reason. Only a mail has it, as a quotation. */
  readonly quote?: string | undefined;
}

export interface Notice extends News {
  /** Who is mailed, if they have an address and may read it. */
  readonly to: Iterable<User>;
}

/** The administrator, and whoever holds a privilege over users or roles. A notice's kind picks its readers among them. */
export function adminsOf(state: State): Set<User> {
  const grants = state.grantsCovering(EVERYTHING).filter(({ privilege }) => escalates(privilege));
  const users = grants.flatMap((grant) => {
    const holder = state.requireHolder(grant.holder);
    return holder.kind === "user" ? holder : [...holder.members.values()].map(({ user }) => user);
  });
  return new Set([state.admin, ...users]);
}
