import { defineRefusals } from "./refusal";

export const DONE = 200;

/** Every reason for which the rules refuse, in the order in which they are tested. */
export const refuse = defineRefusals("core", {
  fullWidth: 700,
  pathEmpty: 700,
  pathStart: 700,
  pathEmptyNode: 700,
  pathUnclosedQuote: 700,
  pathNeedsQuotes: 700,
  pathControlCharacter: 700,
  pathTooLong: 700,
  pathTooDeep: 700,
  unknownPrivilege: 700,
  noTables: 700,
  noRenaming: 700,
  tableName: 700,
  notAScope: 700,

  allNeedsEverything: 701,
  globalNeedsEverything: 701,
  privilegeReplaced: 701,
  viewWritten: 701,

  pathWildcard: 303,
  scopeAmbiguous: 303,
  renameAlone: 303,

  adminName: 803,
  adminUndroppable: 803,
  adminHoldsEverything: 803,
  adminPassword: 803,
  adminRename: 803,
  adminSignIns: 803,
  dropSelf: 803,
  consoleAccount: 803,
  reservedPath: 803,
  adminOnly: 803,
  missingPrivilege: 803,
  missingPrivilegeOn: 803,
  accessDenied: 803,
  accessDeniedOption: 803,
  accessDeniedTo: 803,
  accessDeniedAdmin: 803,
  ownerAddsSelf: 803,
  ownerExtends: 803,

  noGrantOption: 817,

  nameLength: 303,
  nameCharacter: 303,
  nameSpace: 303,
  nameReserved: 303,
  passwordLength: 303,
  passwordCharacter: 303,
  untilPast: 303,

  noSuchRole: 808,
  noSuchUser: 804,
  userExists: 805,
  roleExists: 809,
  alreadyMember: 806,
  notMember: 807,
  nothingToRevoke: 811,
});
