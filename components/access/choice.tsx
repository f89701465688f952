"use client";

import { Button } from "@/components/ui/button";

interface ChoiceProps {
  readonly label: string;
  readonly count?: number | undefined;
  readonly isChosen: boolean;
  readonly onPress: () => void;
}

/** One of a row of buttons that each narrow a list, with how much it would show. */
export function Choice({ label, count, isChosen, onPress }: ChoiceProps) {
  return (
    <Button
      small
      aria-pressed={isChosen}
      onPress={onPress}
      className="aria-pressed:border-accent aria-pressed:bg-accent-soft aria-pressed:text-accent"
    >
      {label} {count !== undefined && <span className="font-normal tabular-nums">{count.toLocaleString("en")}</span>}
    </Button>
  );
}
