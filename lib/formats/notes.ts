import { compareText } from "@/lib/core/model/name";
import { attempt, type Message, type Refusal } from "@/lib/core/model/refusal";

/** Where in a file something stands. Lines count from 1; 0 is the file as a whole. */
export interface Place {
  readonly line: number;
  /** In a workbook with several sheets. */
  readonly sheet?: string | undefined;
}

export const WHOLE_FILE: Place = { line: 0 };

export type Note = Place & Message & { readonly code?: number | undefined };

export const refusalOf = ({ key, values, code = 422 }: Note): Refusal => ({ key, values, code });

/** How many statements, errors, warnings or old grants a reply lists. Its counts are whole. */
export const LISTED = 10_000;
const QUOTED_LENGTH = 1000;

/** A file's errors, or its warnings. */
export class Notes {
  private kept: Note[] = [];
  private lastSaid = "";
  count = 0;

  add({ line, sheet }: Place, { key, values, code }: Message & { code?: number }): void {
    const short = Object.entries(values).map(
      ([name, value]) => [name, typeof value === "string" ? value.slice(0, QUOTED_LENGTH) : value] as const,
    );
    // One line can ask for many grants, and have them all refused in the same words.
    const said = JSON.stringify([line, sheet, key, short]);
    if (said === this.lastSaid) return;
    this.lastSaid = said;
    if (++this.count <= LISTED) this.kept.push({ line, sheet, key, values: Object.fromEntries(short), code });
  }

  /** What the work returns. If it refuses, that is noted, and the rest of the file can still be looked at. */
  at<T>(place: Place, work: () => T): T | undefined {
    const result = attempt(work);
    if (result.ok) return result.value;
    this.add(place, result.refusal);
    return undefined;
  }

  copy(): Notes {
    return Object.assign(new Notes(), { kept: [...this.kept], count: this.count });
  }

  inOrder(): Note[] {
    return this.kept.toSorted((a, b) => compareText(a.sheet ?? "", b.sheet ?? "") || a.line - b.line);
  }
}
