import { isCurrent, memberCount, sortedNames } from "@/lib/core/model/holders";
import { compareText } from "@/lib/core/model/name";
import { attempt } from "@/lib/core/model/refusal";
import { plan } from "@/lib/core/plan/plan";
import {
  isMember,
  may,
  mayGrantSomething,
  mayInspect,
  owns,
  requireMayEndSignIns,
  requireMaySetAttribute,
  requireMaySetPassword,
  type Actor,
} from "@/lib/core/rules/authority";
import { profileFor } from "@/lib/core/rules/profile";
import { maxDaysOf } from "@/lib/core/rules/request";

/** A user's page. MANAGE_USER sees the roles too, as it can list every role's members. */
export function userDetails(actor: Actor, name: string) {
  const { state, now } = actor;
  if (!may.listRolesOf(actor, name) && !mayGrantSomething(actor)) may.inspectUser.require(actor, name);
  const user = state.requireUser(name);
  const seesRoles = may.listRolesOf(actor, name) || may.inspectUser(actor, name);
  const memberships = [...user.memberships.values()]
    .filter((membership) => isCurrent(membership, now))
    .map(({ role, until }) => ({
      role: role.name,
      until,
      mayOpen: may.inspectRole(actor, role.name),
      mayRemove: may.removeMembers(actor, role.name),
    }))
    .sort((a, b) => compareText(a.role, b.role));
  const isActive = user.attributes.suspended === undefined;
  const maySet = (attribute: "fullName" | "suspended" | "auditor"): boolean =>
    attempt(() => requireMaySetAttribute(actor, { kind: "user", name }, attribute)).ok;
  return {
    name,
    isAdmin: user.admin,
    isSelf: user === actor.user,
    profile: profileFor(actor, name),
    memberships: seesRoles ? memberships : null,
    may: {
      inspect: may.inspectUser(actor, name),
      addRoles: may.manageRoles(actor) && !user.admin && isActive,
      editProfile: maySet("fullName"),
      markAuditor:
        maySet("auditor") &&
        !user.admin &&
        (user.attributes.auditor !== undefined || (isActive && user !== actor.user)),
      suspend: maySet("suspended") && name !== state.consoleAccount,
      setPassword: isActive && attempt(() => requireMaySetPassword(actor, name)).ok,
      endSignIns: attempt(() => requireMayEndSignIns(actor, name)).ok,
      drop: plan(actor, [{ type: "dropUser", user: name }]).ok,
    },
  };
}

export function roleDetails(actor: Actor, name: string) {
  if (!may.listMembers(actor, name) && !mayGrantSomething(actor)) may.inspectRole.require(actor, name);
  const role = actor.state.requireRole(name);
  const inspect = mayInspect(actor, { kind: "role", name });
  return {
    name,
    description: (inspect && role.attributes.description) || null,
    maxDays: maxDaysOf(role) ?? null,
    members: may.listMembers(actor, name) ? memberCount(role, actor.now) : null,
    owners: inspect ? sortedNames(role.owners) : null,
    ownersMayAdd: inspect && role.ownersMayAdd,
    isMember: isMember(actor, name),
    isOwner: owns(actor, name),
    may: {
      inspect,
      manage: may.manageRoles(actor),
      addMembers: may.addMembers(actor, name),
      removeMembers: may.removeMembers(actor, name),
    },
  };
}
