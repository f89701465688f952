import clsx from "clsx";
import { ProgressBar } from "react-aria-components";

interface Props {
  readonly label: string;
  /** Undefined while nobody knows how far it is. */
  readonly percent: number | undefined;
  /** Says how far, beside the bar and to a screen reader. */
  readonly text: string;
}

export function Progress({ label, percent, text }: Props) {
  const isIndeterminate = percent === undefined;
  return (
    <ProgressBar
      aria-label={label}
      value={percent}
      isIndeterminate={isIndeterminate}
      valueLabel={text}
      className="flex items-center gap-2.5 text-sm"
    >
      <svg aria-hidden className="h-1.5 w-12 shrink-0 rounded-full bg-line sm:w-24">
        <rect
          width={`${percent ?? 100}%`}
          height="100%"
          className={clsx("fill-accent", isIndeterminate && "opacity-50 motion-safe:animate-pulse")}
        />
      </svg>
      <span className="whitespace-nowrap tabular-nums">{text}</span>
    </ProgressBar>
  );
}
