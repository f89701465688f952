import { defineRefusals } from "@/lib/core/model/refusal";

export const refuse = defineRefusals("audit", {
  future: 400,
  backwards: 400,
  unknown: 422,
  noUserThen: 804,
  noRoleThen: 808,
});
