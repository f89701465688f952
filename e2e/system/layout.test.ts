import { Linter } from "eslint";
import { parser } from "typescript-eslint";
import { expect, test } from "vitest";
import { layout } from "@/eslint.layout.mjs";

const config = {
  files: ["**/*.ts"],
  languageOptions: { parser },
  plugins: { grantree: { rules: { layout } } },
  rules: { "grantree/layout": "error" },
};

test.each([
  ["lib/core/model/path.ts", 'import type { State } from "./state";', /^A circle of imports: .*state.ts → .*path.ts$/],
  ["lib/core/rules/fresh.ts", 'import "../plan/draft";', /^lib.core.rules may not import lib.core.plan/],
  ["lib/sql/fresh.ts", 'export * from "@/lib/store/store";', /^lib.sql may not import lib.store/],
  ["lib/services/changes/fresh.ts", 'await import("../reviews/start");', /may not import lib.services.reviews/],
  ["lib/fresh/fresh.ts", "", /has no place/],
  ["lib/services/reviews/fresh.ts", 'import "../changes/execute";', /^$/],
])("the lint of %s with `%s`", (file, text, expected) => {
  const messages = new Linter().verify(text, config, file);
  expect(messages.map(({ message }) => message).join("\n")).toMatch(expected);
});
