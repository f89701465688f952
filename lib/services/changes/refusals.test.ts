import { expect, test } from "vitest";
import { setStage } from "@/e2e/guards/cast";
import { openInstallation, refusalOf } from "@/e2e/support/installation";
import { replaceCatalog } from "../catalog/catalog";
import { importFile, importInput } from "../files/imports";
import { listHistory } from "../history/list";
import { issueLinks } from "../links/links";
import { cancelReview } from "../reviews/close";
import { decideMembers } from "../reviews/members";
import { startReviews, stopRepeating } from "../reviews/start";
import { issueServiceToken, revokeServiceToken } from "../tokens/tokens";

async function staged() {
  const installation = await openInstallation();
  await setStage(installation);
  const { historyEntry, historyItem, historyTopic } = installation.runtime.store.read;
  return {
    ...installation,
    newest: async (filter = {}) =>
      (await listHistory(await installation.as("root"), { ...filter, limit: 1 })).entries[0],
    size: async () =>
      Buffer.byteLength(
        JSON.stringify([await historyEntry.findMany(), await historyItem.findMany(), await historyTopic.findMany()]),
      ),
  };
}

const times = (count, make) => Array.from({ length: count }, (_, i) => make(i));
const deep = (i) => `root.p${i}.${times(60, () => "深".repeat(11)).join(".")}`;
const grantOf = (name, paths) => ({
  type: "grant",
  holder: { kind: "user", name },
  privileges: ["READ"],
  paths,
  grantOption: false,
});

test.each([
  [
    "deep paths",
    20_000,
    ({ run }) =>
      run(
        times(20, (i) =>
          grantOf(
            "target",
            times(50, (j) => deep(i * 50 + j)),
          ),
        ),
        "plain",
      ),
  ],
  [
    "deep paths in a statement",
    20_000,
    ({ sql }) => sql(`GRANT READ ON ${times(50, deep).join()} TO USER target`, "plain"),
  ],
  [
    "a reason that repeats the paths",
    20_000,
    ({ sql }) => sql(`REVOKE READ_DATA ON ${times(3000, (i) => `root.a.s${i}`).join()} FROM USER plain`, "delegate"),
  ],
  [
    "many names",
    120_000,
    ({ run }) =>
      run(
        times(10_000, (i) => ({ type: "dropUser", user: `user${i}` })),
        "plain",
      ),
  ],
])("a refusal's entry is small: %s", async (_, bound, ask) => {
  const stage = await staged();
  const before = await stage.size();
  expect(await refusalOf(() => ask(stage))).toBeDefined();
  expect(await stage.newest()).toMatchObject({ outcome: "refused" });
  expect((await stage.size()) - before).toBeLessThan(bound);
});

test("a refused request is found under its later commands, however many invented names come first", async () => {
  const { run, newest } = await staged();
  await refusalOf(() =>
    run(
      [...times(2000, (i) => `user${i}`), "target"].map((user) => ({ type: "dropUser", user })),
      "plain",
    ),
  );
  for (const user of ["user60", "target"])
    expect(await newest({ user })).toMatchObject({ outcome: "refused", actor: "plain" });
});

test.each([
  ["a.yaml", "version: 1\nusers:\n  - name: target\n    roles: []\n  - name: newcomer\n"],
  ["a.yaml", "version: 1\nroles:\n  - name: team\n    owners: [target, newcomer]\n"],
  ["a.sql", "DROP USER target; CREATE USER newcomer 'passwd1'"],
])("a refused import of %s is found under the users that it named", async (name, text) => {
  const { as, newest } = await staged();
  await importFile(await as("plain"), Buffer.from(text), importInput.parse({ name, apply: "true" }));
  for (const user of ["target", "newcomer"])
    expect(await newest({ user })).toMatchObject({ outcome: "refused", origin: "import" });
});

test.each([
  ["linkIssued", { user: "target" }, (caller) => issueLinks(caller, ["target"], "", "api")],
  ["tokenIssued", { user: "plain" }, (caller) => issueServiceToken(caller, "grafana", "api")],
  ["tokenRevoked", { user: "plain" }, (caller) => revokeServiceToken(caller, crypto.randomUUID(), "api")],
  ["catalog", {}, (caller) => replaceCatalog(caller, { databases: [], series: [], templates: [] }, "api")],
  ["reviewStarted", { role: "team" }, (caller) => startReviews(caller, { roles: ["team"], dueAt: caller.now + 1 })],
  ["reviewFinished", { role: "team" }, (caller) => stopRepeating(caller, { role: "team" })],
  ["reviewFinished", {}, (caller) => cancelReview(caller, { id: 1 })],
  ["change", {}, (caller) => decideMembers(caller, { id: 1, users: ["target"], choice: "remove" })],
])("a refused attempt is in history: %s %j", async (event, filter, ask) => {
  const { as, newest } = await staged();
  expect(await refusalOf(async () => ask(await as("plain")))).toMatchObject({ code: 803 });
  expect(await newest(filter)).toMatchObject({ event, outcome: "refused", actor: "plain", refusal: { code: 803 } });
});
