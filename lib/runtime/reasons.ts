import { defineRefusals, type Refused } from "@/lib/core/model/refusal";

/** Refusals that come from no rule about rights: who is asking, in what form, and whether anything can answer. */
export const refuse = defineRefusals("request", {
  wrongPassword: 801,
  wrongCurrentPassword: 400,
  notSignedIn: 802,
  signInAgain: 802,
  confirmFirst: 802,
  serviceToken: 803,
  tokenScope: 803,
  notByToken: 803,
  factorRequired: 803,
  issuerLacksFactor: 803,
  refusedWord: 303,
  commonPassword: 303,
  malformed: 400,
  notJson: 400,
  standaloneOnly: 400,
  catalogPattern: 303,
  otherOrigin: 403,
  noSuchRoute: 404,
  wrongMethod: 405,
  previewStale: 409,
  tooLarge: 413,
  tooManyGuesses: 429,
  failed: 500,
  unavailable: 503,
});

export const tooLarge = (limitBytes: number): Refused => refuse("tooLarge", { megabytes: limitBytes / 2 ** 20 });
