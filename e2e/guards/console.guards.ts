import { SIGNED_IN, type Guard } from "./cast";

// Each statement of a script is refused on its own, inside the answer: see lib/services/changes/script.test.ts.
export const guards: Guard[] = [{ of: "action runScript", input: { script: "LIST USER" }, allowed: SIGNED_IN }];
