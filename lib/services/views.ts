import { accessViews } from "./access/views";
import { accountViews } from "./account/views";
import { auditViews } from "./audit/views";
import { shellViews } from "./shell/views";
import { tokenViews } from "./tokens/views";
import { serverViews } from "./server/views";
import { directoryViews } from "./directory/views";
import { homeViews } from "./home/views";
import { requestViews } from "./requests/views";
import { notificationViews } from "./notifications/views";
import { peopleViews } from "./people/views";
import { editorViews } from "./editor/views";
import { historyViews } from "./history/views";
import { profileFor, type Profiles } from "@/lib/core/rules/profile";
import { refuse } from "@/lib/runtime/reasons";
import { reviewViews } from "./reviews/views";
import type { Caller } from "@/lib/runtime/caller";
import type { View } from "@/lib/runtime/view";

/** Everything that pages read, by name. Each is served at `GET /api/views/<name>`. */
export const VIEWS = {
  ...shellViews,
  ...accountViews,
  ...peopleViews,
  ...tokenViews,
  ...editorViews,
  ...accessViews,
  ...reviewViews,
  ...historyViews,
  ...auditViews,
  ...serverViews,
  ...directoryViews,
  ...notificationViews,
  ...requestViews,
  ...homeViews,
};

export type ViewName = keyof typeof VIEWS;
export type ViewInput<Name extends ViewName> = Parameters<(typeof VIEWS)[Name]>[1];
export type ViewOutput<Name extends ViewName> = Awaited<ReturnType<(typeof VIEWS)[Name]>>;

/** Reads a view whose name and input came from a browser, and the profiles of the users whom it names. */
export async function readView(
  caller: Caller,
  name: string,
  input: unknown,
): Promise<{ value: unknown; profiles: Profiles }> {
  if (!Object.hasOwn(VIEWS, name)) throw refuse("noSuchRoute");
  const read = VIEWS[name as ViewName] as View<unknown, unknown>;
  const value = await read(caller, input);
  const users = [...new Set(read.usersIn?.(value))];
  return { value, profiles: users.map((user) => [user, profileFor(caller, user)]) };
}
