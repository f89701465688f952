import type { Change } from "@/lib/core/model/change";
import type { Message } from "@/lib/core/model/refusal";
import { may } from "@/lib/core/rules/authority";
import { isUnreadableToServer } from "@/lib/iotdb/spelling";
import type { Caller } from "@/lib/runtime/caller";
import { findFormerNames } from "@/lib/store/server";

const NOTED = 10;

/** What a connected server would make of these changes that nobody expects. */
export async function serverNotes(caller: Caller, changes: readonly Change[]): Promise<Message[]> {
  const { backend, store } = caller.runtime;
  if (backend.mode !== "connected") return [];
  const added = changes.filter(({ op }) => op === "add");
  const paths = new Set(added.flatMap((change) => (change.kind === "grant" ? change.path : [])));
  const names = added.flatMap((change) =>
    change.kind === "user" ? change.user : change.kind === "rename" ? change.to : [],
  );
  const reused = may.manageUsers(caller) ? await findFormerNames(store.read, names) : [];
  return [
    ...[...paths].filter(isUnreadableToServer).map((path) => ({ key: "server.note.unreadable", values: { path } })),
    ...reused.map((user) => ({ key: "server.note.nameReused", values: { user } })),
  ].slice(0, NOTED);
}
