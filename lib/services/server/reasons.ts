import { defineRefusals } from "@/lib/core/model/refusal";

/** Why a connected console cannot start, or cannot make a change that the rules allow. */
export const refuse = defineRefusals("server", {
  holdsOthers: 409,
  otherServer: 502,
  mirrorsServer: 409,
  weakAccount: 502,
  accountLost: 502,
  stuck: 500,
  accountTaken: 805,
  signInDown: 503,
  changeDown: 503,
  adminByForm: 803,
  adminRenamesItself: 803,
  otherPath: 303,
  undone: 502,
  partly: 502,
  vanished: 503,
  interrupted: 503,
  overtaken: 503,
});
