import { defineRefusals } from "@/lib/core/model/refusal";

export const refuse = defineRefusals("sql", {
  empty: 700,
  expected: 700,
  unknownStatement: 700,
  unclosed: 700,
  nameNeedsQuotes: 700,
  identifierNeedsQuotes: 700,
  passwordNeedsQuotes: 700,
  passwordNeedsSingleQuotes: 700,
  noCurrentDatabase: 701,
  oneStatement: 700,
  nameUnreadable: 303,
  tooLong: 413,
  tooManyGrants: 413,
  tooManyStatements: 413,
});
