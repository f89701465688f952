import { defineRefusals } from "@/lib/core/model/refusal";

/** Why a statement about data was not understood. */
export const refuseData = defineRefusals("access", {
  notUnderstood: 700,
  aboutRights: 700,
  wildcard: 700,
  valueCount: 700,
  noMeasurement: 700,
  noSeries: 700,
  tooManyPaths: 413,
});
