import { existsSync } from "node:fs";
import path from "node:path";

const findPackage = (dir: string): string =>
  existsSync(path.join(dir, "package.json")) ? dir : findPackage(path.dirname(dir));

// The pages' copies of this module have no folder. They take the one that the command has found, or at a build the project's.
const shared = globalThis as { grantreeDir?: string };

/** Where Grantree is installed, whether this runs from its source or from the bundled command. */
export const PACKAGE_DIR = (shared.grantreeDir ??= findPackage(import.meta.dirname ?? process.cwd()));

export const MIGRATIONS_DIR = path.join(PACKAGE_DIR, "prisma", "migrations");
