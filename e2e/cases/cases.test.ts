import { test } from "vitest";
import { openInstallation } from "../support/installation";
import { CASE_FILES, replay } from "./replay";

test.each(CASE_FILES)("the services answer %s.jsonl as IoTDB did", async (file) => {
  await replay(await openInstallation(), file);
});

test("with the table model, the services answer tables.jsonl as IoTDB did", async () => {
  await replay(await openInstallation({ GRANTREE_GENERATION: "2.0.7" }), "tables");
});
