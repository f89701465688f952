import { test } from "vitest";
import { CASE_FILES, replay } from "../cases/replay";
import { emptyIotdb, openConnected } from "../support/iotdb/live";

test.for(CASE_FILES)(
  "a connected console answers %s.jsonl as IoTDB did",
  { timeout: 600_000 },
  async (file, { skip }) => {
    const iotdb = await emptyIotdb();
    skip(iotdb.generation === "2.0.7", "These cases name the ten global privileges");
    await replay(await openConnected(iotdb), file);
  },
);

test("a connected console answers tables.jsonl as IoTDB did", { timeout: 600_000 }, async ({ skip }) => {
  const iotdb = await emptyIotdb();
  skip(iotdb.generation !== "2.0.7", "These cases name SYSTEM and SECURITY");
  await replay(await openConnected(iotdb), "tables");
});
