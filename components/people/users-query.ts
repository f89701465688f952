import { listQuery } from "@/components/data/list-query";

export const KINDS = ["person", "service"] as const;
export const STATUSES = ["active", "suspended", "noPassword", "noAccess"] as const;

/** The list of users that an address asks for. */
export const usersQuery = (query: Pick<URLSearchParams, "get">) => ({
  ...listQuery(query),
  role: query.get("role")?.trim() || undefined,
  department: query.get("department") || undefined,
  kind: KINDS.find((each) => each === query.get("kind")),
  status: STATUSES.find((each) => each === query.get("status")),
});
