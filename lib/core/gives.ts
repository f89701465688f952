import type { Grant } from "./change";
import { includedIn, type Privilege, type Vocabulary } from "./privilege";

/** Whether a grant gives this privilege wherever its path reaches: by being it, or by including it. */
export const gives = (vocabulary: Vocabulary, grant: Pick<Grant, "privilege">, privilege: Privilege): boolean =>
  grant.privilege === privilege || grant.privilege === includedIn(vocabulary, privilege);
