import { refuse } from "./reasons";

export const SERIES_PRIVILEGES = ["READ_DATA", "WRITE_DATA", "READ_SCHEMA", "WRITE_SCHEMA"] as const;

export const TABLE_PRIVILEGES = ["SELECT", "INSERT", "DELETE", "CREATE", "ALTER", "DROP"] as const;

const TEN_GLOBALS = [
  "MANAGE_DATABASE",
  "MANAGE_USER",
  "MANAGE_ROLE",
  "USE_TRIGGER",
  "USE_UDF",
  "USE_CQ",
  "USE_PIPE",
  "USE_MODEL",
  "EXTEND_TEMPLATE",
  "MAINTAIN",
] as const;

/** Every privilege of the tree dialect in any generation, in the order in which they are shown. */
export const PRIVILEGES = [...SERIES_PRIVILEGES, ...TEN_GLOBALS, "SYSTEM", "SECURITY"] as const;

export const PRIVILEGES_OF_BOTH = [...PRIVILEGES, ...TABLE_PRIVILEGES] as const;

export type Privilege = (typeof PRIVILEGES_OF_BOTH)[number];
export type TablePrivilege = (typeof TABLE_PRIVILEGES)[number];
export type SeriesPrivilege = (typeof SERIES_PRIVILEGES)[number];
export type GlobalPrivilege = Exclude<Privilege, SeriesPrivilege | TablePrivilege>;

/** The privileges that one generation of IoTDB has, and the rules that came with them. */
export interface Vocabulary {
  readonly globals: readonly GlobalPrivilege[];
  /** Older privileges that can no longer be granted, though they still work where held, each with its successor. */
  readonly replaced: Readonly<Partial<Record<Privilege, GlobalPrivilege>>>;
  /** Whoever holds this may grant and revoke anything, without the grant option. */
  readonly grantsAnything?: GlobalPrivilege;
  /** The global privileges that the table dialect names. Undefined where there is no table model. */
  readonly tableGlobals?: readonly GlobalPrivilege[];
  readonly renamesUsers?: boolean;
  readonly reservedNamePrefix?: string;
  readonly reservedPath?: string;
}

export type Generation = "1.3" | "2.0.2" | "2.0.7";

export const VOCABULARIES: Readonly<Record<Generation, Vocabulary>> = {
  "1.3": { globals: TEN_GLOBALS, replaced: {} },
  "2.0.2": { globals: TEN_GLOBALS, replaced: {}, tableGlobals: ["MANAGE_USER", "MANAGE_ROLE"] },
  "2.0.7": {
    globals: ["SYSTEM", "SECURITY"],
    replaced: Object.fromEntries(
      TEN_GLOBALS.map((old) => [old, old === "MANAGE_USER" || old === "MANAGE_ROLE" ? "SECURITY" : "SYSTEM"]),
    ),
    grantsAnything: "SECURITY",
    tableGlobals: ["SYSTEM", "SECURITY"],
    renamesUsers: true,
    reservedNamePrefix: "__",
    reservedPath: "root.__audit",
  },
};

const SERIES: ReadonlySet<Privilege> = new Set(SERIES_PRIVILEGES);
const TABLE: ReadonlySet<Privilege> = new Set(TABLE_PRIVILEGES);
const CODE: ReadonlySet<Privilege> = new Set(["USE_UDF", "USE_TRIGGER", "USE_PIPE", "USE_MODEL", "SYSTEM"]);
const ESCALATING: ReadonlySet<Privilege> = new Set(["MANAGE_USER", "MANAGE_ROLE", "SECURITY"]);

export const isSeriesPrivilege = (privilege: Privilege): privilege is SeriesPrivilege => SERIES.has(privilege);

export const isTablePrivilege = (privilege: Privilege): privilege is TablePrivilege => TABLE.has(privilege);

export const isGlobalPrivilege = (privilege: Privilege): privilege is GlobalPrivilege =>
  !SERIES.has(privilege) && !TABLE.has(privilege);

/** Whether its holder can run code on the server. */
export const runsCode = (privilege: Privilege): boolean => CODE.has(privilege);

/** Whether its holder can get at the rights of others. */
export const escalates = (privilege: Privilege): boolean => ESCALATING.has(privilege);

/** What ALL means in the tree dialect. */
export const privilegesOf = (vocabulary: Vocabulary): Privilege[] => [...SERIES_PRIVILEGES, ...vocabulary.globals];

export const tablePrivilegesOf = ({ tableGlobals }: Vocabulary): readonly TablePrivilege[] =>
  tableGlobals ? TABLE_PRIVILEGES : [];

/** What to ask for in this generation: SECURITY where an older one says MANAGE_USER. */
export const currentName = (vocabulary: Vocabulary, privilege: Privilege): Privilege =>
  vocabulary.replaced[privilege] ?? privilege;

/** The other privilege that gives the same access, if any. It counts neither for the grant option nor for REVOKE. */
export function includedIn(vocabulary: Vocabulary, privilege: Privilege): Privilege | undefined {
  if (privilege === "READ_DATA") return "WRITE_DATA";
  if (privilege === "READ_SCHEMA") return "WRITE_SCHEMA";
  // What manages databases in a generation that has SYSTEM also shapes its tables.
  const shapesTables = privilege === "CREATE" || privilege === "ALTER" || privilege === "DROP";
  return vocabulary.replaced[shapesTables ? "MANAGE_DATABASE" : privilege];
}

/** One of these privileges by its name, in any letter case. Those in `old` are understood, and not suggested. */
export function parseAmong(known: readonly Privilege[], word: string, old: readonly string[] = []): Privilege {
  const name = word.trim().replace(/[a-z]+/g, (letters) => letters.toUpperCase());
  const privilege = PRIVILEGES_OF_BOTH.find((each) => each === name);
  if (privilege && (known.includes(privilege) || old.includes(privilege))) return privilege;
  throw refuse("unknownPrivilege", { privilege: word, known: known.join(", ") }, { field: "privilege" });
}

/** One privilege of the tree dialect, or one of `others`. */
export function parsePrivilege(vocabulary: Vocabulary, word: string, others: readonly Privilege[] = []): Privilege {
  const old = vocabulary.globals === TEN_GLOBALS ? [] : TEN_GLOBALS;
  return parseAmong([...privilegesOf(vocabulary), ...others], word, old);
}

export const isAll = (word: string): boolean => /^all$/i.test(word.trim());

export const SHORTHANDS = { READ: ["READ_DATA", "READ_SCHEMA"], WRITE: ["WRITE_DATA", "WRITE_SCHEMA"] } as const;

/** The privileges that a word of a GRANT stands for: one, or those of READ, WRITE or ALL. */
export function expandPrivilege(vocabulary: Vocabulary, word: string): Privilege[] {
  if (isAll(word)) return privilegesOf(vocabulary);
  if (/^read$/i.test(word.trim())) return [...SHORTHANDS.READ];
  if (/^write$/i.test(word.trim())) return [...SHORTHANDS.WRITE];
  return [parsePrivilege(vocabulary, word)];
}

/** How many privileges these words count as towards a limit. ALL goes with one path only, so it counts once. */
export const countPrivileges = (words: readonly string[]): number =>
  words.length + words.filter((word) => /^(?:read|write)$/i.test(word.trim())).length;

/** Whether a grant gives this privilege wherever its path reaches: by being it, or by including it. */
export const gives = (
  vocabulary: Vocabulary,
  grant: { readonly privilege: Privilege },
  privilege: Privilege,
): boolean => grant.privilege === privilege || grant.privilege === includedIn(vocabulary, privilege);
