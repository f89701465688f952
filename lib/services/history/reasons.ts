import { defineRefusals } from "@/lib/core/model/refusal";

export const refuse = defineRefusals("history", {
  unseen: 803,
  nothingToUndo: 400,
  adoption: 400,
  inTheWay: 409,
  hiddenInTheWay: 409,
});
