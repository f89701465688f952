import type { Installation } from "../support/installation";

export const SIGNED_IN = ["plain", "member", "owner", "delegate", "user_admin", "role_admin", "root"] as const;

/**
 * Those who are turned away before any service sees them, unless a row says otherwise. `nobody` has no token, and
 * `service` a `check` token of user_admin's. The others have root's rights: a `read` and a `change` token, a sign-in
 * that lacks the required second factor, and the secret of a sign-in that has given a password and owes a code.
 */
export const OUTSIDERS = ["nobody", "service", "read_token", "change_token", "unenrolled", "half_signed_in"] as const;

/** No row names `auditor`, whose rule is `auditorMay` in audit.guards.ts. */
export const CAST = [...OUTSIDERS, ...SIGNED_IN, "auditor"] as const;
export type Person = (typeof CAST)[number];

export const USER_ADMINS = ["user_admin", "root"] as const;

/**
 * The role `team` reads root.a.**, has the members `member` and `target`, and is owned by `owner`.
 * `delegate` may grant READ_DATA on root.a.**. Every password but root's is passwd1.
 */
export async function setStage({ sql, run }: Installation) {
  await run(
    [...SIGNED_IN, "auditor", "target"]
      .filter((user) => user !== "root")
      .map((user) => ({ type: "createUser", user, password: "passwd1" })),
  );
  await sql(`
    CREATE ROLE team; GRANT READ_DATA ON root.a.** TO ROLE team
    GRANT ROLE team TO member; GRANT ROLE team TO target
    GRANT READ_DATA ON root.a.** TO USER delegate WITH GRANT OPTION
    GRANT MANAGE_USER ON root.** TO USER user_admin
    GRANT MANAGE_ROLE ON root.** TO USER role_admin`);
  await run([{ type: "setAttribute", holder: { kind: "user", name: "auditor" }, name: "auditor", value: "true" }]);
  await run([{ type: "setOwner", role: "team", user: "owner", owner: true }]);
}

export interface Guard {
  /** `action NAME`, `view NAME`, or `METHOD NAME` for a route under /api/v1/. It may have several rows. */
  readonly of: string;
  /**
   * The input, or a function that prepares what it needs and returns it, afresh for each person.
   * Outsiders who are to be refused share one input, prepared as for root.
   * A route that takes a file gets `{ ...query, file: "text" }`.
   */
  readonly input: object | ((installation: Installation, person: Person) => object | Promise<object>);
  /** Exactly these get an answer. Everyone else is refused for who they are: 801, 802, 803 or 817. */
  readonly allowed: readonly Person[];
  /** The least scope of a token that gets an answer too. */
  readonly token?: "read" | "change";
  /** What those who are allowed get, if not 200. */
  readonly answer?: number;
  /** A cookie in which each person's token is sent as well. */
  readonly cookie?: string;
}
