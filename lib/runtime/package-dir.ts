import { existsSync } from "node:fs";
import path from "node:path";

const findPackage = (dir: string): string =>
  existsSync(path.join(dir, "package.json")) ? dir : findPackage(path.dirname(dir));

/** Where Grantree is installed, whether this runs from its source or from the bundled command. */
export const PACKAGE_DIR = findPackage(import.meta.dirname);

export const MIGRATIONS_DIR = path.join(PACKAGE_DIR, "prisma", "migrations");
