import { expect, test } from "vitest";
import { openInstallation } from "@/e2e/support/installation";
import { say } from "@/lib/i18n/messages";
import { runStatement } from "./statements";

test("a typed REVOKE says what still gives the access, to those who may know", async () => {
  const { as, run, sql } = await openInstallation();
  await run(["anna", "lead"].map((user) => ({ type: "createUser", user, password: null })));
  await sql(`CREATE ROLE crew; GRANT ROLE crew TO anna; GRANT WRITE_DATA ON root.a.** TO ROLE crew;
    GRANT READ_DATA ON root.a.b, root.a.c, root.z TO USER anna; GRANT READ_DATA ON root.** TO USER lead WITH GRANT OPTION`);
  const notes = async (user, path) =>
    (await runStatement(await as(user), `REVOKE READ_DATA ON ${path} FROM USER anna`)).notes.map((note) => say(note));
  expect(await notes("root", "root.a.b")).toEqual([
    "READ_DATA root.a.b is revoked, but the access remains through WRITE_DATA root.a.** of the role crew.",
  ]);
  expect(await notes("root", "root.z")).toEqual([]);
  expect(await notes("lead", "root.a.c")).toEqual([]);
});
