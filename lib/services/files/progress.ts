export interface Progress {
  readonly phase: "reading" | "planning" | "writing";
  /** From 0 to 99, or null where it cannot be told. */
  readonly percent: number | null;
}

export type ProgressOf = (phase: Progress["phase"]) => (done: number, total: number) => void;

/** Turns counts into reports, and makes one only when it would read differently. */
export function progressOf(report: (progress: Progress) => void): ProgressOf {
  let last: Progress | undefined;
  return (phase) => (done, total) => {
    const percent = done < total ? Math.floor((100 * done) / total) : null;
    if (last?.phase !== phase || last.percent !== percent) report((last = { phase, percent }));
  };
}
