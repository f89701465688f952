import { SIGNED_IN, type Guard } from "./cast";

export const guards: Guard[] = [
  {
    of: "view holderRights",
    input: { holder: { kind: "user", name: "plain" } },
    allowed: ["plain", "delegate", "user_admin", "root"],
  },
  {
    of: "view holderRights",
    input: { holder: { kind: "role", name: "team" } },
    allowed: ["member", "owner", "delegate", "role_admin", "root"],
  },

  // These answer everyone, with only their own part of the catalogue: lib/services/editor/tree.test.ts.
  { of: "view searchPaths", input: { search: "a" }, allowed: SIGNED_IN },
  { of: "view treeNode", input: { path: "root.a" }, allowed: SIGNED_IN },
  { of: "view treeChildren", input: { parent: "root" }, allowed: SIGNED_IN },
  { of: "view branchesAround", input: { wide: "root.**", hole: "root.a.**" }, allowed: SIGNED_IN },
];
