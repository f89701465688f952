import type { AttributeName } from "@/lib/core/model/attributes";
import type { Holder } from "@/lib/core/model/change";
import type { Command } from "@/lib/core/model/command";
import type { Vocabulary } from "@/lib/core/model/privilege";
import type { AskedSide } from "@/lib/core/model/separation";
import type { OldVersion, Upgraded } from "@/lib/core/plan/upgrade";
import type { Meaning } from "./columns";
import type { Encoding } from "./encodings";
import type { Notes, Place } from "./notes";

/** One thing that a script or a table asks for. */
export interface Step extends Place {
  readonly command: Command;
  /** Written for a server from before 1.3, and not yet upgraded. */
  readonly old?: boolean;
  /** A profile beside a membership or a grant, which goes through without it. */
  readonly incidental?: boolean;
}

export type Named = Place & { readonly name: string };
export type ListedGrant = Place & { readonly privilege: string; readonly path: string; readonly grantOption: boolean };

/** A user or role of an access file. What is undefined was left out, and is left alone. */
export interface Entry extends Place {
  readonly holder: Holder;
  grants?: ListedGrant[] | undefined;
  tableGrants?: ListedGrant[] | undefined;
  roles?: (Named & { readonly until: number | null })[] | undefined;
  owners?: Named[] | undefined;
  ownersMayAdd?: boolean | undefined;
  attributes?: (Place & { readonly name: AttributeName; readonly value: string | null })[];
}

export type ListedRule = Named & { readonly between: readonly AskedSide[]; readonly exempt: readonly Named[] };

/** A grant from before 1.3, or the revoking of one, beside what it becomes. */
export interface Conversion extends Place, Upgraded {
  readonly op: "grant" | "revoke";
  readonly holder: Holder;
  readonly privilege: string;
  readonly path: string;
}

/** The top of a table with what each column was taken for, so that a person can see it and choose otherwise. */
export interface TableView {
  readonly sheet: string | undefined;
  /** The header's line, or 0. */
  readonly header: number;
  /** Whether it has the columns that an import needs. */
  readonly complete: boolean;
  readonly columns: readonly { letter: string; name: string; meaning: Meaning | null }[];
  readonly rows: readonly (readonly string[])[];
}

/** What a file says, in the one form that all formats are read into. It is not yet held against any state. */
export interface Contents {
  kind: "access" | "table" | "script";
  /** Of a text that is not in UTF-8. */
  encoding?: string | undefined;
  /** A workbook's visible sheets. */
  sheets: readonly string[];
  readonly tables: TableView[];
  /** How many more memberships and grants than rows its cells with several names have made. */
  pairs: number;
  steps: Step[];
  readonly entries: Entry[];
  /** Undefined if the file leaves the rules of separation alone. */
  separations?: ListedRule[] | undefined;
  /** A database alone has no `path`. */
  readonly series: (Place & {
    readonly path: string;
    readonly database: string;
    readonly alias?: string;
    readonly table?: string;
    readonly view?: string;
  })[];
  readonly conversions: Conversion[];
  readonly errors: Notes;
  readonly warnings: Notes;
}

/** What a person says about a table, in place of what would be guessed. */
export interface TableChoices {
  readonly sheet?: string | undefined;
  /** The header's line, or 0 if there is none. */
  readonly header?: number | undefined;
  /** By a column's letter or header. */
  readonly columns?: ReadonlyMap<string, Meaning> | undefined;
}

export interface ReadOptions extends TableChoices {
  /** The file's name. Where its ending says nothing, the content does. */
  readonly name: string;
  readonly vocabulary: Vocabulary;
  readonly from?: OldVersion | undefined;
  /** For times that name no zone. UTC unless given. */
  readonly timeZone?: string | undefined;
  readonly encoding?: Encoding | undefined;
  readonly now?: number | undefined;
  /** How large a workbook may be when unpacked. */
  readonly maxBytes?: number | undefined;
  readonly onProgress?: ((done: number, total: number) => void) | undefined;
}
