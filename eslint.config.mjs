import next from "eslint-config-next/core-web-vitals";
import { defineConfig, globalIgnores } from "eslint/config";
import typescript from "typescript-eslint";
import { layout } from "./eslint.layout.mjs";

const TESTS = ["**/*.test.ts", "e2e/**"];
const PRISMA = { regex: "^@prisma/|^@libsql/|^pg$|store/generated", message: "Only lib/store speaks to the database." };
const IMPURE = { regex: "^node:|^next($|/)|^react", message: "This layer is pure." };
const BY_SERVICES = { regex: "^@/lib/(store|iotdb)/", message: "Go through a service." };
const NO_NEXT = { regex: "^next($|/)|^react", message: "Only lib/server and the pages know Next.js." };

/** The rule that these folders import nothing that matches. The order of the folders is the `layout` rule's. */
const without = (folders, ...patterns) => ({
  files: [`${folders}/**`],
  ignores: TESTS,
  rules: { "@typescript-eslint/no-restricted-imports": ["error", { patterns }] },
});

export default defineConfig(
  globalIgnores([".next", ".cache", "dist", "data", "lib/store/generated", "next-env.d.ts"]),
  { files: ["{app,components}/**/*.{ts,tsx}"], extends: [next] },
  typescript.configs.strict,
  {
    files: ["{app,components,lib,prisma}/**/*.{ts,tsx}"],
    ignores: TESTS,
    extends: [typescript.configs.recommendedTypeCheckedOnly],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      "@typescript-eslint/switch-exhaustiveness-check": ["error", { considerDefaultExhaustiveForUnions: true }],
    },
  },
  {
    linterOptions: { reportUnusedDisableDirectives: "error" },
    rules: { "@typescript-eslint/no-unused-vars": ["error", { ignoreRestSiblings: true, argsIgnorePattern: "^_" }] },
  },
  { plugins: { grantree: { rules: { layout } } }, rules: { "grantree/layout": "error" } },
  without("lib/*", PRISMA, NO_NEXT),
  without("lib/core", { regex: "^[^.]", message: "The core imports nothing." }),
  without("lib/sql", PRISMA, IMPURE),
  without("lib/store", NO_NEXT),
  without("lib/{formats,api,cli}", PRISMA, NO_NEXT, BY_SERVICES),
  without("lib/server", PRISMA),
  without("app", PRISMA, BY_SERVICES),
  without(
    "components",
    PRISMA,
    { regex: "^@/(?!components/|app/actions/|lib/(core|sql|i18n|runtime|services)/)", message: "Not for a browser." },
    { regex: "^@/lib/(runtime|services)/", allowTypeImports: true, message: "Components take only types from here." },
  ),
  {
    files: ["lib/core/**"],
    ignores: TESTS,
    rules: {
      "no-restricted-properties": [
        "error",
        { object: "Date", property: "now" },
        { object: "Math", property: "random" },
      ],
    },
  },
);
