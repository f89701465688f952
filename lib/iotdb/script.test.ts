import { describe, expect, onTestFinished, test } from "vitest";
import { askStep, readRecording } from "@/e2e/support/iotdb/recordings";
import { DIALECTS, RECORDED } from "@/e2e/support/iotdb/script-words";
import { scriptedIotdb } from "@/e2e/support/iotdb/scripted";
import { Client } from "./client";
import { parseUrl } from "./endpoint";
import { readBelow, readMatching, readNamed } from "./schema";

/** The script keeps no series, so these are answered straight from the recording. */
const isAboutSeries = ({ sql = "", model }) =>
  !model && /^(SHOW (?!CLUSTERID)|INSERT|FLUSH|SET|CREATE (DATABASE|TIMESERIES|SCHEMA))/.test(sql);

/** In no order, without a cluster's random id, and without a view's columns. */
const steady = (rows) => rows.map((row) => JSON.stringify(row).replace(/[\da-f-]{36}|\(.*\)/, "…")).toSorted();

describe.each(DIALECTS)("on %s", (dialect) => {
  const recorded = readRecording(RECORDED[dialect]);

  test("the scripted server answers as the real one did, column names and types included", async () => {
    const iotdb = await scriptedIotdb({ dialect });
    const steps = recorded.filter((step) => !step.call && !isAboutSeries(step));
    expect(steps.length).toBeGreaterThan(50);
    for (const step of steps) {
      const { signIn, password, sql, code, columns = [], types = [], rows = [] } = step;
      if (signIn) expect(iotdb.script.signIn(signIn, password).code).toBe(code);
      else {
        const answer = await askStep(iotdb, step);
        expect({ ...answer, rows: steady(answer.rows) }, sql).toMatchObject({
          code,
          columns,
          types,
          rows: steady(rows),
        });
      }
    }
  });

  test("the tree, the search and the templates are read from the real server's answers", async () => {
    const iotdb = await scriptedIotdb({ dialect });
    iotdb.override = (sql) => recorded.findLast((step) => step.as === "root" && !step.model && step.sql === sql);
    const client = new Client({ ...parseUrl(iotdb.url), timeoutMs: 30_000 }, { user: "root", password: "root" });
    onTestFinished(() => client.close());
    expect((await readBelow(client, "root")).get("root.q")).toMatchObject({ isDatabase: true });
    expect((await readBelow(client, "root.q.d")).get("root.q.d.s")).toMatchObject({ isSeries: true });
    expect([...(await readNamed(client, "D")).series("root.**")]).toEqual(["root.q.d.s", "root.q.w.t.speed"]);
    expect((await readMatching(client, [])).templates).toEqual([
      { name: "t1", measurements: ["speed"], setOn: ["root.q.w"], activeOn: ["root.q.w.t"] },
    ]);
  });
});
