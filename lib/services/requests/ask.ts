import { z } from "zod";
import { MAX_DAYS } from "@/lib/core/model/attributes";
import { unwrap } from "@/lib/core/model/refusal";
import { plan } from "@/lib/core/plan/plan";
import { awaits, refuse, wishOf } from "@/lib/core/rules/request";
import { itemAbout } from "@/lib/store/items";
import type { Origin } from "@/lib/store/journal";
import { closeRequest, insertRequest, rolesAskedFor, waitingRequests } from "@/lib/store/requests";
import type { Proposal } from "../changes/proposal";
import { writeAs } from "../changes/refusals";
import { adminsOf } from "../notifications/notice";
import { notify } from "../notifications/notify";
import { entryBy, type Caller } from "@/lib/runtime/caller";
import { nameInput } from "@/lib/runtime/input";
import { remarkInput, requireRequest } from "./find";

export const askInput = z.object({
  role: nameInput,
  reason: remarkInput,
  days: z.int().min(1).max(MAX_DAYS).optional().describe("The most that the role allows, unless given"),
});

/** Asks to join a role, or to stay in it longer. Returns the request's id. */
export function ask(
  asking: Caller,
  { role, reason, days }: z.output<typeof askInput>,
  origin: Origin,
): Promise<number> {
  const attempt = { event: "requestMade", origin, subjects: [{ user: asking.user.name, role }] } as const;
  return writeAs(asking, attempt, async (transaction, caller) => {
    const { tx, state, record } = transaction;
    const { user, now } = caller;
    const wish = wishOf(caller, role, days);
    if (reason === "") throw refuse("noReason", {}, { field: "name" });
    const open = await waitingRequests(tx, { userId: user.id }, now);
    if (open.some(({ roleId }) => roleId === wish.role.id)) throw refuse("alreadyOpen", { role }, { field: "role" });

    const names = { userId: user.id, userName: user.name, roleId: wish.role.id, roleName: role };
    const id = await insertRequest(tx, { ...names, reason, days: wish.days, madeAt: now });
    const values = { user: user.name, role, days: wish.days };
    await record(entryBy(caller, "requestMade", origin, { about: { request: id, days: wish.days } }), [
      itemAbout(state, values),
    ]);
    const to = [...wish.role.owners, ...adminsOf(state)].filter((each) => awaits({ state, user: each, now }, wish));
    await notify(caller.runtime, transaction, [
      { type: "request.made", to, values: { id, ...values }, quote: reason, page: `/requests/${id}` },
    ]);
    return id;
  });
}

export function withdraw(asking: Caller, id: number, origin: Origin): Promise<void> {
  const about = { request: id, ending: "withdrawn" };
  return writeAs(asking, { event: "requestClosed", origin, about }, async ({ tx, state, record }, caller) => {
    const { user, now } = caller;
    const request = await requireRequest(tx, caller, id);
    if (request.userId !== user.id) throw refuse("notYours");
    if (request.state !== "waiting") throw refuse("closed");
    await closeRequest(tx, id, { state: "withdrawn" }, user.name, now);
    await record(entryBy(caller, "requestClosed", origin, { about }), [
      itemAbout(state, { user: user.name, role: request.roleName }),
    ]);
  });
}

/** Gives up a membership that the caller asked for. Any other was someone else's decision, and is theirs to end. */
export function leavingProposal({ runtime, user }: Caller, role: string, origin: Origin): Proposal {
  return {
    commands: [{ type: "removeMember", user: user.name, role }],
    origin,
    async draft(actor) {
      const asked = await rolesAskedFor(runtime.store.read, actor.user.id);
      if (!asked.has(actor.state.roles.get(role)?.id ?? -1)) throw refuse("notAskedFor", { role });
      // The approved request stands in for the right to remove this one member.
      return unwrap(
        plan({ ...actor, user: actor.state.admin }, [{ type: "removeMember", user: actor.user.name, role }]),
      );
    },
  };
}
