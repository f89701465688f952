import { expect, test } from "vitest";
import { openInstallation } from "@/e2e/support/installation";
import { VIEWS } from "../views";

test("lists are searched, sorted and paged, by code point whatever the database's collation", async () => {
  const { as, run } = await openInstallation();
  const users = [...Array.from({ length: 60 }, (_, i) => `user${i + 10}`), "Zelda", "_anna"];
  await run([
    ...users.map((user) => ({ type: "createUser", user, password: null })),
    { type: "createRole", role: "crew" },
    { type: "addMember", role: "crew", user: "user42" },
  ]);
  const names = async (input) => (await VIEWS.users(await as("root"), input)).rows.map(({ name }) => name);
  expect((await names({})).slice(0, 4)).toEqual(["Zelda", "_anna", "root", "user10"]);
  expect(await names({ page: 99 })).toHaveLength(13);
  expect((await names({ descending: true, page: 2 })).at(-1)).toBe("Zelda");
  expect(await names({ search: " ZEL" })).toEqual(["Zelda"]);
  expect(await names({ search: "r42" })).toEqual(["user42"]);
  expect((await names({ sort: "count", descending: true }))[0]).toBe("user42");
});

test("pages tell nobody more than a LIST would", async () => {
  const { as, sql } = await openInstallation();
  await sql(`CREATE USER anna 'passwd1'; CREATE USER delegate 'passwd1'; CREATE USER role_admin 'passwd1'
    CREATE ROLE crew; CREATE ROLE other; GRANT ROLE crew TO anna
    GRANT READ ON root.a.** TO USER delegate WITH GRANT OPTION; GRANT MANAGE_ROLE ON root.** TO USER role_admin`);
  expect((await VIEWS.roles(await as("anna"), {})).rows).toMatchObject([{ name: "crew", members: null }]);
  expect((await VIEWS.role(await as("role_admin"), { name: "crew" })).members).toBeNull();
  expect((await VIEWS.user(await as("delegate"), { name: "anna" })).memberships).toBeNull();
  expect(await VIEWS.role(await as("delegate"), { name: "crew" })).toMatchObject({ members: null, owners: null });
  expect(await VIEWS.names(await as("role_admin"), { kind: "user" })).toMatchObject({ complete: false, names: [] });
  expect((await VIEWS.viewer(await as("anna"), {})).defaultPassword).toBe(false);
});
