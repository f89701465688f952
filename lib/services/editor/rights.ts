import { may, mayGrantSomething, mayInspect, maySee, requireMayInspect, type Actor } from "@/lib/core/rules/authority";
import { grantFact, type Fact, type Holder } from "@/lib/core/model/change";
import { membershipFact, snapshotOf } from "@/lib/core/model/facts";
import { isCurrent, type Membership, type Role, type User } from "@/lib/core/model/holders";

const existenceOf = (holder: User | Role): Fact[] => {
  if (holder.kind === "role") return [{ kind: "role", role: holder.name }];
  return holder.admin ? [] : [{ kind: "user", user: holder.name }];
};

/** What the editor's cells are worked out from: all that the actor may see of a holder's rights, and the actor's own. */
export function rightsOf(actor: Actor, { holder }: { holder: Holder }) {
  const { state, user, now } = actor;
  if (!mayGrantSomething(actor)) requireMayInspect(actor, holder);
  const subject = state.requireHolder(holder);
  const seesAll = mayInspect(actor, holder);

  // With the console's account and its roles, the editor can lock what may not be taken from them.
  const account = may.listUsers(actor) ? state.users.get(state.consoleAccount ?? "") : undefined;
  const listed = new Set([user, seesAll ? subject : [], account ?? []].flat());
  const memberships = [...listed]
    .flatMap((each): Membership[] => (each.kind === "user" ? [...each.memberships.values()] : []))
    .filter((membership) => isCurrent(membership, now));
  for (const { role } of memberships) listed.add(role);
  const facts = [...new Set([...listed, subject])].flatMap((each) => {
    const grants = each.grants.all().map(grantFact);
    return [...existenceOf(each), ...(listed.has(each) ? grants : grants.filter((grant) => maySee(actor, grant)))];
  });

  const roles = new Set(memberships.map(({ role }) => role.name));
  return {
    snapshot: {
      ...snapshotOf(state, [...facts, ...memberships.map(membershipFact)]),
      consoleAccount: account?.name ?? null,
    },
    viewer: user.name,
    now,
    seesAll,
    /** The roles whose editor the actor may open. */
    rolesToOpen: mayGrantSomething(actor) ? [...roles] : [...roles].filter((role) => may.inspectRole(actor, role)),
  };
}
