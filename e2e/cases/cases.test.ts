import { test } from "vitest";
import { openInstallation } from "../support/installation";
import { CASE_FILES, replay } from "./replay";

test.each(CASE_FILES)("the services answer %s.jsonl as IoTDB did", async (file) => {
  await replay(await openInstallation(), file);
});
