import { parse, TYPE } from "@formatjs/icu-messageformat-parser";
import { expect, test } from "vitest";
import { pickLocale } from "./locale";
import { MESSAGES } from "./messages";

const flatten = (messages, prefix = "") =>
  Object.entries(messages).flatMap(([key, value]) =>
    typeof value === "string" ? [[prefix + key, value]] : flatten(value, `${prefix}${key}.`),
  );

const valuesIn = (parts) =>
  parts.flatMap((part) => {
    if (part.type === TYPE.literal || part.type === TYPE.pound) return [];
    return [part.value, ...valuesIn(part.children ?? Object.values(part.options ?? {}).flatMap(({ value }) => value))];
  });

const [en, zh] = [new Map(flatten(MESSAGES.en)), new Map(flatten(MESSAGES.zh))];

test("both languages have every message, with the same values in it", () => {
  const shapes = (messages) =>
    Object.fromEntries([...messages].map(([key, text]) => [key, [...new Set(valuesIn(parse(text)))].sort()]));
  expect(shapes(zh)).toEqual(shapes(en));
});

test("no sentence is left in English in the Chinese", () => {
  expect([...zh].filter(([key, text]) => text === en.get(key) && /[a-z]{2,} [a-z]{2,}/.test(text))).toEqual([]);
});

test("every reason for a refusal is worded", () => {
  const sources = Object.values(
    import.meta.glob(["../**/*.ts", "!../store/generated/**"], { eager: true, query: "?raw", import: "default" }),
  );
  const keys = sources.flatMap((source) =>
    [...source.matchAll(/defineRefusals\("(\w+)", \{([^}]*)\}/g)].flatMap(([, subject, table]) =>
      [...table.matchAll(/(\w+): \d+/g)].map(([, reason]) => `${subject}.refusal.${reason}`),
    ),
  );
  expect(keys).toContain("core.refusal.noSuchUser");
  expect(keys.filter((key) => !en.has(key))).toEqual([]);
});

test.each([
  [undefined, "zh-CN,zh;q=0.9,en;q=0.8", "zh"],
  [undefined, "de-DE, en;q=0.5, zh;q=0.1", "en"],
  ["en", "zh-CN", "en"],
  ["fr", null, "en"],
])("chosen %s with Accept-Language %s is %s", (chosen, accepted, locale) => {
  expect(pickLocale(chosen, accepted)).toBe(locale);
});
