import { test } from "vitest";
import { CASE_FILES, replay } from "../cases/replay";
import { emptyIotdb, openConnected } from "../support/iotdb/live";

test.each(CASE_FILES)("a connected console answers %s.jsonl as IoTDB did", { timeout: 240_000 }, async (file) => {
  await replay(await openConnected(await emptyIotdb()), file);
});
