import { defineRefusals, type Message, type Values } from "@/lib/core/model/refusal";

/** What can be wrong with a file, before anyone's rights are looked at. */
export const refuse = defineRefusals("files", {
  empty: 700,
  unknownFormat: 700,
  unknownEncoding: 700,
  oldExcel: 700,
  brokenWorkbook: 700,
  unpackedTooLarge: 413,
  tooDeep: 413,
  tooManyValues: 413,
  tooManyOldGrants: 413,
  tooManyPairs: 413,

  syntax: 700,
  oneDocument: 700,
  anchor: 700,
  version: 700,
  expectedMap: 700,
  expectedList: 700,
  expectedText: 700,
  expectedYesNo: 700,
  unknownKey: 700,
  missingKey: 700,
  repeatedKey: 700,
  twoSides: 400,
  contradiction: 700,

  noHeader: 700,
  noSuchSheet: 700,
  noSuchColumn: 700,
  chooseSheet: 700,
  unmappedDates: 700,
  unmappedStatus: 700,
  unsavedFormula: 700,
  failedFormula: 700,
  scopeTwice: 700,
  sideBySide: 700,
  ticksAndCrosses: 700,
  repeatedColumn: 700,
  badQuote: 700,
  extraCells: 700,
  emptyCell: 700,
  oneHolder: 700,
  grantWithEnd: 700,
  badDate: 700,
  ambiguousDate: 700,

  needsVersion: 700,
  unknownOldPrivilege: 700,
  listingWithoutHolder: 700,
  listingRow: 700,
  cutRow: 700,
  nothingOld: 700,

  pruneNeedsAccessFile: 400,
  hasErrors: 422,
});

type Warning =
  | "ignoredColumn"
  | "profileLeftOut"
  | "ignoredSheet"
  | "repeatedHeader"
  | "hiddenRow"
  | "struckRow"
  | "remark"
  | "besideTable"
  | "refusedThere"
  | "notAboutRights"
  | "tableScope"
  | "ignoredQuestion"
  | "ignoredListing"
  | "exists"
  | "gone"
  | "ended"
  | "otherEnd"
  | "samePassword"
  | "sparedRole";

export const warning = (reason: Warning, values: Values = {}): Message => ({ key: `files.warning.${reason}`, values });
