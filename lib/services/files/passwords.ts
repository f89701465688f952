import { requireLegalPassword } from "@/lib/core/model/name";
import { requireMaySetPassword } from "@/lib/core/rules/authority";
import { attempt, attemptAsync } from "@/lib/core/model/refusal";
import type { Step } from "@/lib/formats/contents";
import { requireGoodPassword, requireRecentSignIn } from "../changes/password-policy";
import type { Caller } from "@/lib/runtime/caller";
import { throttled } from "../account/throttle";
import type { Planner } from "./planner";

/**
 * The users whose password already is the last that a script's ALTER USER gives them.
 * That tells the importer whether a guess is right, so it is asked only for one who could set the password now,
 * once for each user, and throttled as sign-ins are, under a count of its own that locks nobody out.
 */
export async function findSamePasswords(caller: Caller, steps: readonly Step[]): Promise<Set<string>> {
  const { runtime, state } = caller;
  const last = new Map<string, string>();
  const dropped = new Set<string>();
  for (const { command } of steps) {
    if (command.type === "setPassword") last.set(command.user, command.password);
    if (command.type === "dropUser") dropped.add(command.user);
  }
  const same = new Set<string>();
  for (const [user, password] of last) {
    const allowed = attempt(() => {
      requireMaySetPassword(caller, user);
      requireRecentSignIn(caller);
      requireLegalPassword(password);
    });
    if (!allowed.ok || !state.users.has(user) || dropped.has(user)) continue;
    await attemptAsync(() =>
      throttled(runtime, user, `import by ${caller.user.id}`, async (settle) => {
        if (await runtime.backend.verifyPassword(user, password)) same.add(user);
        await runtime.store.write((tx) => settle(tx, same.has(user)));
      }),
    );
  }
  return same;
}

/** What `decide` asks of passwords, asked here too so that each refusal has its line. */
export async function checkPasswords(planner: Planner, steps: readonly Step[]): Promise<void> {
  const caller = planner.actor;
  const planned = new Set(planner.commands.filter((command) => "password" in command));
  for (const step of steps) {
    const { command } = step;
    if (!("password" in command) || command.password === null || !planned.has(command)) continue;
    const { user, password } = command;
    const checked = await attemptAsync(async () => {
      await requireGoodPassword(caller.runtime.settings, password);
      if (caller.state.users.has(user)) requireRecentSignIn(caller);
    });
    if (!checked.ok) planner.errors.add(step, checked.refusal);
  }
}
