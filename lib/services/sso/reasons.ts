import { defineRefusals } from "@/lib/core/model/refusal";

/** None has values, so that a redirect can name one by its key. */
export const refuse = defineRefusals("sso", {
  notSetUp: 404,
  providerDown: 503,
  lapsed: 801,
  notVouched: 801,
  notLinked: 801,
  taken: 409,
  noIdentity: 404,
});
