// Apart from data/hrefs.ts, so that the sign-in page loads nothing of the core.
import { withQuery } from "@/components/data/hrefs";
import type { Path } from "@/lib/core/model/path";
import { isScope, showPath } from "@/lib/core/model/scope";

export const whoCanHref = (path: Path, privilege: string | undefined = isScope(path) ? "SELECT" : undefined): string =>
  withQuery("/access", { tab: "who", path: showPath(path), privilege });
