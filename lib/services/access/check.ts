import { may, type Actor } from "@/lib/core/rules/authority";
import type { Grant } from "@/lib/core/model/change";
import { parsePath } from "@/lib/core/model/path";
import { parsePrivilege } from "@/lib/core/model/privilege";
import { check } from "@/lib/core/rules/verdict";

/** A deciding grant as the API gives it. `role` is null for the user's own. */
export const describeGrant = ({ holder, privilege, path, grantOption }: Grant) => ({
  role: holder.kind === "role" ? holder.name : null,
  privilege,
  path,
  grantOption,
});

/** May this user use this privilege on each of these paths, and by which grants? */
export function checkPaths(actor: Actor, asked: { user: string; privilege: string; paths: readonly string[] }) {
  const { state, now } = actor;
  const privilege = parsePrivilege(state.vocabulary, asked.privilege);
  const paths = asked.paths.map(parsePath);
  may.inspectUser.require(actor, asked.user);
  const user = state.requireUser(asked.user);
  const results = paths.map((path) => {
    const { allowed, via } = check(state, user, privilege, path, now);
    return { path, allowed, via: via.map(describeGrant) };
  });
  return { allowed: results.length > 0 && results.every(({ allowed }) => allowed), results };
}
