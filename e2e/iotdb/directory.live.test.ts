import { expect, onTestFinished, test } from "vitest";
import { scratchDir } from "../support/installation";
import { emptyIotdb, openConnected } from "../support/iotdb/live";
import { PASSWORD } from "../support/server";
import { group, groupDn, person, personDn, startSlapd } from "../support/slapd";
import { following } from "../support/syncing";

const CREW = ["anna", "boris", "chen"];

test("after one run, someone deleted in the directory cannot sign in to the server, and one who left the group reads nothing", async () => {
  const iotdb = await emptyIotdb();
  await iotdb.sql("INSERT INTO root.crew.d1(timestamp, s1) VALUES (1, true)");
  const slapd = await startSlapd(scratchDir(), [...CREW.map((uid) => person(uid)), group("crew", CREW)]);
  onTestFinished(() => slapd.stop());
  const { sync, run } = await following(await openConnected(iotdb, slapd.env), { crew: groupDn("crew") });
  await sync();
  await run(CREW.map((user) => ({ type: "setPassword", user, password: PASSWORD })));
  const read = async (user) => (await iotdb.answer("SELECT s1 FROM root.crew.d1", user, PASSWORD)).rows.length;
  for (const user of CREW) expect(await read(user)).toBe(1);

  slapd.remove(personDn("anna"));
  slapd.leave("crew", "boris");
  await sync();
  expect(await iotdb.admits("anna")).toBe(false);
  expect([await read("boris"), await read("chen")]).toEqual([0, 1]);
  expect(await iotdb.names("LIST USER OF ROLE crew")).toEqual(["chen"]);
  expect(await iotdb.names("LIST USER")).toContain("anna");
});
