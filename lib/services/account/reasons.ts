import { defineRefusals } from "@/lib/core/model/refusal";

export const refuse = defineRefusals("account", {
  codeNeeded: 801,
  wrongCode: 801,
  usedCode: 801,
  clockIsOff: 801,
  seedUnreadable: 801,
  pendingLapsed: 801,
  ownFactorNeeded: 803,
  wrongFirstCode: 400,
  firstCodeClock: 400,
  noFactor: 404,
  noEnrolment: 409,
  factorStays: 409,
  noSecretKey: 409,
  tooManyCodes: 429,
  busy: 429,
});
