import next from "eslint-config-next/core-web-vitals";
import { defineConfig, globalIgnores } from "eslint/config";
import typescript from "typescript-eslint";

const TESTS = ["**/*.test.ts", "e2e/**"];
const PRISMA = { regex: "^@prisma/|^@libsql/|^pg$|store/generated", message: "Only lib/store speaks to the database." };
const IMPURE = { regex: "^node:|^next($|/)|^react", message: "This layer is pure." };

/** The rule that a folder imports only these other layers of the project. */
function layer(folder, allowed, ...more) {
  const own = [folder, ...allowed].map((name) => `${name}(/|$)`).join("|");
  const message = `${folder} may import: ${allowed.join(", ") || "nothing"}. See docs/architecture.md.`;
  const patterns = [{ regex: `^@/(?!${own})`, message }, { regex: "^(\\.\\./){3}", message: "Import by @/." }, ...more];
  return {
    files: [`${folder}/**`],
    ignores: TESTS,
    rules: { "@typescript-eslint/no-restricted-imports": ["error", { patterns }] },
  };
}

const ABOVE_SERVICES = ["lib/core", "lib/sql", "lib/formats", "lib/i18n", "lib/services"];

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
  layer("lib/core", [], {
    regex: "^[^.]|^\\.\\./\\.\\./|^\\.\\./(sql|store|services|formats|iotdb|i18n|cli)/",
    message: "The core imports nothing.",
  }),
  layer("lib/sql", ["lib/core"], IMPURE, PRISMA),
  layer("lib/formats", ["lib/core", "lib/sql"], PRISMA),
  layer("lib/store", ["lib/core"]),
  layer("lib/iotdb", ["lib/core", "lib/sql"], PRISMA),
  layer("lib/services", ["lib/core", "lib/sql", "lib/formats", "lib/store", "lib/iotdb"], PRISMA),
  layer("lib/i18n", ["lib/core"], PRISMA),
  layer("lib/cli", ABOVE_SERVICES, PRISMA),
  layer("app", [...ABOVE_SERVICES, "components"], PRISMA),
  layer("components", ["lib/core", "lib/sql", "lib/i18n", "lib/services", "app/actions"], PRISMA, {
    regex: "^@/lib/services",
    allowTypeImports: true,
    message: "Components take only types from the services.",
  }),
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
