import { ProgressBar } from "react-aria-components";

/** `text` says how far, beside the bar and to a screen reader. */
export function Progress({ label, percent, text }: { label: string; percent: number; text: string }) {
  return (
    <ProgressBar aria-label={label} value={percent} valueLabel={text} className="flex items-center gap-2.5 text-sm">
      <svg aria-hidden className="h-1.5 w-20 shrink-0 rounded-full bg-hover">
        <rect width={`${percent}%`} height="100%" className="fill-accent" />
      </svg>
      <span className="whitespace-nowrap tabular-nums">{text}</span>
    </ProgressBar>
  );
}
