import { hash, verify } from "@node-rs/argon2";
import type { Change } from "@/lib/core/model/change";
import { FIRST_ADMIN } from "@/lib/core/model/name";

interface Hashed {
  readonly hash: string;
  readonly isDefault: boolean;
}

/** OWASP's first choice for Argon2id, which is the library's default algorithm. */
const COST = { memoryCost: 19_456, timeCost: 2, parallelism: 1 };

/** Leaves half of Node's four worker threads to sign-ins while an import hashes. */
const AT_ONCE = 2;

export async function hashPassword(user: string, password: string): Promise<Hashed> {
  return {
    hash: await hash(password, COST),
    isDefault: user === FIRST_ADMIN.name && password === FIRST_ADMIN.password,
  };
}

/** Where there is no hash it does the same work, so that the time taken does not tell whether a user exists. */
export async function isPasswordOf(stored: string | undefined, password: string): Promise<boolean> {
  if (stored !== undefined) return verify(stored, password);
  await hash(password, COST);
  return false;
}

/** Hashes a proposal's passwords, each at most once, and only those that its changes set. */
export class Hashes {
  private readonly done = new Map<string, Hashed>();

  constructor(
    private readonly passwords: ReadonlyMap<string, string>,
    private readonly onProgress?: (done: number, total: number) => void,
  ) {}

  get needed(): boolean {
    return this.passwords.size > 0;
  }

  async of(changes: readonly Change[]): Promise<ReadonlyMap<string, Hashed>> {
    const users = changes.flatMap((change) =>
      change.kind === "password" && !this.done.has(change.user) ? change.user : [],
    );
    const queue = users.values();
    const work = async (): Promise<void> => {
      for (const user of queue) {
        const password = this.passwords.get(user);
        if (password === undefined) throw new Error(`The proposal sets the password of ${user}, and gives none`);
        this.done.set(user, await hashPassword(user, password));
        this.onProgress?.(this.done.size, users.length);
      }
    };
    await Promise.all(Array.from({ length: AT_ONCE }, work));
    return this.done;
  }
}
