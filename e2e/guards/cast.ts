import type { Installation } from "../support/installation";

/** Every kind of user. `nobody` has no token, and `service` has one that user_admin issued to a service. */
export const CAST = [
  "nobody",
  "service",
  "plain",
  "member",
  "owner",
  "delegate",
  "user_admin",
  "role_admin",
  "root",
] as const;
export type Person = (typeof CAST)[number];

export const SIGNED_IN = CAST.slice(2);

export const USER_ADMINS = ["user_admin", "root"] as const;

/**
 * The role `team` reads root.a.**, has the members `member` and `target`, and is owned by `owner`.
 * `delegate` may grant READ_DATA on root.a.**. Every password but root's is passwd1.
 */
export async function setStage({ sql, run }: Installation) {
  await run(
    [...SIGNED_IN, "target"]
      .filter((user) => user !== "root")
      .map((user) => ({ type: "createUser", user, password: "passwd1" })),
  );
  await sql(`
    CREATE ROLE team; GRANT READ_DATA ON root.a.** TO ROLE team
    GRANT ROLE team TO member; GRANT ROLE team TO target
    GRANT READ_DATA ON root.a.** TO USER delegate WITH GRANT OPTION
    GRANT MANAGE_USER ON root.** TO USER user_admin
    GRANT MANAGE_ROLE ON root.** TO USER role_admin`);
  await run([{ type: "setOwner", role: "team", user: "owner", owner: true }]);
}

export interface Guard {
  /** `action NAME`, `view NAME`, or `METHOD NAME` for a route under /api/v1/. It may have several rows. */
  readonly of: string;
  /**
   * The input, or a function that prepares what it needs and returns it, afresh for each person.
   * A route that takes a file gets `{ ...query, file: "text" }`.
   */
  readonly input: object | ((installation: Installation, person: Person) => object | Promise<object>);
  /** Exactly these get an answer. Everyone else is refused for who they are: 802, 803 or 817. */
  readonly allowed: readonly Person[];
}
