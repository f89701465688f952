import { z } from "zod";
import { grantsHeldBy } from "@/lib/core/rules/listing";
import { nameInput } from "@/lib/runtime/input";
import { view } from "@/lib/runtime/view";
import { signInsOf } from "./sessions";
import { clearingOf, waysInOf } from "./ways-in";

export const accountViews = {
  myGrants: view(z.object({}), ({ state, user, now }) => grantsHeldBy(state, user, now)),
  signIns: view(z.object({ user: nameInput }), (caller, { user }) => signInsOf(caller, user)),
  factorCleared: view(z.object({}), clearingOf),
  waysIn: view(z.object({ user: nameInput }), (caller, { user }) => waysInOf(caller, user)),
};
