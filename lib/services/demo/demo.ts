import type { Runtime } from "../runtime/runtime";

export interface DemoPerson {
  readonly user: string;
  readonly password: string;
  readonly about: string;
}

/** Fills an empty installation with an example, and returns whom to sign in as. Leaves any other installation alone. */
export function fillWithDemo(_runtime: Runtime): Promise<DemoPerson[] | undefined> {
  return Promise.resolve(undefined);
}
