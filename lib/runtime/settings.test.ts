import { readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { scratchDir } from "@/e2e/support/installation";
import { readSettings, savedSettingsFileIn } from "./settings";

const read = (env = {}) => readSettings({ GRANTREE_DATA_DIR: scratchDir(), ...env });

test("nothing needs setting, and an empty value is none", () => {
  expect(read({ PORT: "" })).toMatchObject({ PORT: 3000, GRANTREE_HOST: "127.0.0.1", DATABASE_URL: undefined });
});

test.each([
  ["PORT", "65536"],
  ["PORT", "eighty"],
  ["PORT", " "],
  ["GRANTREE_HOST", "http://localhost"],
  ["DATABASE_URL", "mysql://grantree:hunter2@db/grantree"],
  ["GRANTREE_ROOT_PASSWORD", "hunter2 hunter2"],
  ["GRANTREE_PUBLIC_URL", "example.org"],
  ["GRANTREE_PUBLIC_URL", "https://example.org/console"],
  ["GRANTREE_TRUSTED_PROXIES", "10.0.0.0/33"],
  ["GRANTREE_TRUSTED_PROXIES", "10.1.1.1,nginx"],
  ["GRANTREE_SESSION_HOURS", "1.5"],
  ["GRANTREE_PASSWORD_MIN_LENGTH", "33"],
  ["GRANTREE_REFUSE_COMMON_PASSWORDS", "maybe"],
  ["GRANTREE_METRICS_TOKEN", "hunter2"],
  ["GRANTREE_LOG_LEVEL", "loud"],
  ["GRANTREE_SMTP_URL", "mail.example.com:25"],
  ["GRANTREE_WEBHOOK_URL", "https://robot:hunter2@example.com/"],
  ["GRANTREE_WEBHOOK_SECRET", "hunter2!"],
  ["GRANTREE_WEBHOOK_FORMAT", "teams"],
  ["GRANTREE_IOTDB_URL", "iotdb://root:hunter2@db:6667"],
])("%s=%s stops the start with its name, and without its value", (name, value) => {
  expect(() => read({ [name]: value })).toThrow(new RegExp(`^${name}: expected (?!.*hunter2).+\\.$`));
});

test("PostgreSQL may be named by its socket", () => {
  const DATABASE_URL = "postgresql:///grantree?host=/run/postgresql";
  expect(read({ DATABASE_URL })).toMatchObject({ DATABASE_URL });
});

test("the settings for IoTDB come together", () => {
  expect(() => read({ GRANTREE_IOTDB_URL: "iotdb://db" })).toThrow(
    /^GRANTREE_IOTDB_USER: .*\nGRANTREE_IOTDB_PASSWORD: /,
  );
});

test("a secret may come from a file", () => {
  const file = path.join(scratchDir(), "secret");
  expect(() => read({ GRANTREE_ROOT_PASSWORD_FILE: file })).toThrow("GRANTREE_ROOT_PASSWORD_FILE: expected a file");
  writeFileSync(file, "hunter2\n");
  expect(read({ GRANTREE_ROOT_PASSWORD_FILE: file }).GRANTREE_ROOT_PASSWORD).toBe("hunter2");
  expect(() => read({ GRANTREE_ROOT_PASSWORD_FILE: file, GRANTREE_ROOT_PASSWORD: "other" })).toThrow("both set");
});

test("the environment goes before the settings saved beside the data", () => {
  const GRANTREE_DATA_DIR = scratchDir();
  writeFileSync(savedSettingsFileIn(GRANTREE_DATA_DIR), "PORT=81\nGRANTREE_SESSION_HOURS=2\n");
  expect(read({ GRANTREE_DATA_DIR, PORT: "82" })).toMatchObject({ PORT: 82, GRANTREE_SESSION_HOURS: 2 });
});

test("the manual lists every setting", () => {
  const manual = readFileSync("docs/production.md", "utf8");
  expect(Object.keys(read()).filter((name) => !manual.includes(`| \`${name}\``))).toEqual([]);
});
