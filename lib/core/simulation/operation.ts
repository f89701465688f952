import type { Path } from "../model/path";
import type { GlobalPrivilege, Privilege } from "../model/privilege";

/** What a statement that names no series takes. */
export type Requirement = GlobalPrivilege | "admin" | "nothing";

/** One item of a select list. */
export interface Column {
  /** For each series that the expression names, the patterns that it makes with the paths after FROM. */
  readonly operands: readonly (readonly Path[])[];
}

/** One item after INTO, as written: it may hold the placeholders `::` and `${2}`. */
export interface Destination {
  readonly device: string;
  readonly measurements: readonly string[];
}

export interface Query {
  readonly type: "select";
  readonly columns: readonly Column[];
  /** The series that WHERE, HAVING and ORDER BY name. */
  readonly conditions: readonly Path[];
  readonly into: readonly Destination[];
  readonly byDevice: boolean;
  /** SLIMIT or SOFFSET leaves out some of the columns. */
  readonly isCut: boolean;
}

/** A SHOW or COUNT of the schema. */
export interface Listing {
  readonly type: "show";
  readonly of: "series" | "devices" | "databases" | "children" | "nodes" | "views" | "ttl" | "templateUse";
  readonly patterns: readonly Path[];
  /** The text that each path must hold. */
  readonly containing?: string | undefined;
  /** With a condition on time, a listing reads data too. */
  readonly readsData?: boolean;
  /** A limit, or a condition on tags or types, leaves out some of the rows. */
  readonly isCut?: boolean;
  readonly level?: number;
  readonly template?: string | undefined;
}

/** A statement about data, reduced to what decides whether a user may run it. */
export type Operation =
  | Query
  | Listing
  /** `needs` holds on 1.3, and on the later generations where they have nothing of their own. */
  | {
      readonly type: "system";
      readonly needs: Requirement;
      readonly since207?: Requirement | undefined;
      readonly on202?: Requirement | undefined;
    }
  /** `blank` are the series that get only nulls, which does not create them. */
  | { readonly type: "insert"; readonly series: readonly Path[]; readonly blank: readonly Path[] }
  | { readonly type: "load" }
  /** IoTDB's refusal names the paths, except for one unaligned series that is created or altered. */
  | { readonly type: "createSeries"; readonly series: readonly Path[]; readonly unnamed: boolean }
  | {
      readonly type: "onPaths";
      readonly privilege: Exclude<Privilege, GlobalPrivilege>;
      readonly paths: readonly Path[];
      readonly unnamed?: boolean;
    }
  | { readonly type: "ttl"; readonly paths: readonly Path[] }
  | { readonly type: "view"; readonly sources: readonly Path[]; readonly views: readonly Path[] }
  | { readonly type: "templateUse"; readonly devices: readonly Path[]; readonly template?: string | undefined };
