import { expect, test } from "vitest";
import { readSettings } from "@/lib/runtime/settings";
import { createWebServer } from "./tls";

test.each([
  ["127.0.0.1", 0],
  ["::1", 0],
  ["0.0.0.0", 1],
])("plain HTTP on %s gets %i warnings", (host, count) => {
  const warnings = [];
  createWebServer(
    { settings: readSettings({ GRANTREE_HOST: host }), log: { warn: (text) => warnings.push(text) } },
    {},
  );
  expect(warnings.filter((text) => text.includes("plain HTTP"))).toHaveLength(count);
});
