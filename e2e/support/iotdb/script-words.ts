// What the scripted server calls things, by generation.
export type Dialect = "1.3" | "2.0.2" | "2.0.7";

/** The version that each generation's recording was made on. */
export const RECORDED: Record<Dialect, string> = { "1.3": "1.3.1", "2.0.2": "2.0.5", "2.0.7": "2.0.7" };
export const DIALECTS = Object.keys(RECORDED) as Dialect[];

export interface Reply {
  code: number;
  message?: string;
  columns?: string[];
  types?: string[];
  rows?: unknown[][];
}

export const SERIES = ["READ_DATA", "WRITE_DATA", "READ_SCHEMA", "WRITE_SCHEMA"];
export const SIX = ["SELECT", "INSERT", "DELETE", "CREATE", "ALTER", "DROP"];
const TEN =
  "MANAGE_DATABASE MANAGE_USER MANAGE_ROLE USE_TRIGGER USE_UDF USE_CQ USE_PIPE USE_MODEL EXTEND_TEMPLATE MAINTAIN";

export const WORDS = {
  "1.3": {
    globals: TEN.split(" "),
    tableGlobals: [],
    users: { user: "TEXT" },
    roles: { role: "TEXT" },
    privileges: { ROLE: "TEXT", PATH: "TEXT", PRIVILEGES: "TEXT", "GRANT OPTION": "BOOLEAN" },
  },
  "2.0.2": {
    globals: TEN.split(" "),
    tableGlobals: ["MANAGE_USER", "MANAGE_ROLE"],
    users: { User: "TEXT" },
    roles: { Role: "TEXT" },
    privileges: { Role: "TEXT", Scope: "TEXT", Privileges: "TEXT", GrantOption: "BOOLEAN" },
  },
  "2.0.7": {
    globals: ["SYSTEM", "SECURITY"],
    tableGlobals: ["SYSTEM", "SECURITY"],
    users: { UserId: "INT64", User: "TEXT" },
    roles: { Role: "TEXT" },
    privileges: { Role: "TEXT", Scope: "TEXT", Privileges: "TEXT", GrantOption: "BOOLEAN" },
  },
};

export const no = (code: number, message = "Refused") => {
  throw { code, message };
};

/** An answer with these columns, given with their types. */
export const table = (typed: Record<string, string>, rows: unknown[][]): Reply => ({
  code: 200,
  columns: Object.keys(typed),
  types: Object.values(typed),
  rows,
});
