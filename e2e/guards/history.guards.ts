import { SIGNED_IN, type Guard } from "./cast";

/** An entry in which root has revoked team's grant, or removed one of its members. */
const entryOf =
  (command) =>
  async ({ run }) => ({ entry: (await run([command])).entryId });

const revoked = entryOf({
  type: "ungrant",
  holder: { kind: "role", name: "team" },
  privileges: ["READ_DATA"],
  paths: ["root.a.**"],
});
const left = entryOf({ type: "removeMember", role: "team", user: "target" });

export const guards: Guard[] = [
  // Everyone gets an answer. lib/services/history/list.test.ts tests what is in it.
  { of: "view history", input: { role: "team" }, allowed: SIGNED_IN },
  { of: "GET history", token: "read", input: { user: "target" }, allowed: SIGNED_IN },
  { of: "GET history-export", token: "read", input: { format: "csv" }, allowed: SIGNED_IN },
  { of: "view undoOutlook", input: left, allowed: ["owner", "user_admin", "root"] },
  { of: "action previewUndo", input: left, allowed: ["root"] },
  { of: "POST undos", token: "change", input: revoked, allowed: ["delegate", "root"] },
  { of: "action applyUndo", input: revoked, allowed: ["delegate", "root"] },
];
