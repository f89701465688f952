import { expect, onTestFinished, test, vi } from "vitest";
import { setStage } from "@/e2e/guards/cast";
import { plan } from "@/e2e/support/files";
import { openInstallation } from "@/e2e/support/installation";
import { simulate } from "../access/simulate";
import { execute } from "./execute";
import { preview } from "./preview";

const previewIn = async ({ as }, commands, user = "root") => preview(await as(user), { commands, origin: "page" });

test("dropping a role looks the same to MANAGE_ROLE alone however many members it has", async () => {
  const stage = await openInstallation();
  await setStage(stage);
  const seen = async () => ({
    ...(await previewIn(stage, [{ type: "dropRole", role: "team" }], "role_admin")),
    fingerprint: "",
  });
  const withMembers = await seen();
  await stage.sql("REVOKE ROLE team FROM member; REVOKE ROLE team FROM target");
  expect(await seen()).toEqual({ ...withMembers, mayHide: true });
});

test("a preview made on one instance is applied on another, whose memory has another order", async () => {
  const first = await openInstallation();
  await first.sql(`CREATE USER anna 'passwd1'; CREATE ROLE early; CREATE ROLE late; GRANT ROLE late TO anna; GRANT ROLE early TO anna
    GRANT WRITE_DATA ON root.z, root.b TO USER anna; GRANT READ_DATA ON root.y, root.a TO USER anna`);
  const second = await openInstallation(first.env, first.time);
  const commands = [{ type: "dropUser", user: "anna" }];
  const { fingerprint } = await previewIn(first, commands);
  expect(
    (await execute(await second.as("root"), { commands, origin: "page", expected: fingerprint })).changes,
  ).toHaveLength(7);
});

test("a fingerprint tells two passwords apart, and cannot be worked out on another installation", async () => {
  const [here, elsewhere] = [await openInstallation(), await openInstallation()];
  const of = async (stage, password) =>
    (await previewIn(stage, [{ type: "createUser", user: "anna", password }])).fingerprint;
  const all = [
    await of(here, "passwd1"),
    await of(here, "passwd1"),
    await of(here, "passwd2"),
    await of(elsewhere, "passwd1"),
  ];
  expect(all.map((each) => all.indexOf(each))).toEqual([0, 0, 2, 3]);
});

test("a fingerprint tells two catalogues apart", async () => {
  const stage = await openInstallation();
  const of = async (series) => (await plan(stage, `Timeseries\n${series}\n`, { name: "a.csv" })).fingerprint;
  const all = [await of("root.a.s1"), await of("root.a.s1"), await of("root.a.s2")];
  expect(all.map((each) => all.indexOf(each))).toEqual([0, 0, 2]);
});

/** How many turns other requests get during some work, by a clock on which every step is slow. */
async function turnsDuring(work) {
  let [now, turns, isDone] = [0, 0, false];
  const clock = vi.spyOn(performance, "now").mockImplementation(() => (now += 10));
  onTestFinished(() => clock.mockRestore());
  const done = work().finally(() => (isDone = true));
  for (; !isDone; turns++) await new Promise(setImmediate);
  await done;
  return turns;
}

test("other requests get a turn after each command of a preview, and each pattern of a simulation", async () => {
  const stage = await openInstallation();
  const many = (item) => Array.from({ length: 90 }, (_, i) => item(i));
  const again = many(() => ({ type: "setOwnersMayAdd", role: "team", allowed: true }));
  await stage.sql("CREATE ROLE team");
  const root = await stage.as("root");
  expect(await turnsDuring(() => preview(root, { commands: again, origin: "page" }))).toBeGreaterThan(90);
  const sql = `SELECT ${many((i) => `s${i}*`)} FROM root.a`;
  expect(await turnsDuring(() => simulate(root, { user: "root", sql }))).toBeGreaterThanOrEqual(90);
});
