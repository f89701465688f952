"use client";

import { useSay } from "@/components/data/use-say";
import { Badge } from "@/components/ui/notice";
import type { Message } from "@/lib/core/model/refusal";

/** How many changes of each kind a plan has. */
export function Summary({ summary }: { summary: readonly Message[] }) {
  const say = useSay();
  return (
    <ul className="flex flex-wrap gap-1.5">
      {summary.map((each) => (
        <li key={say(each)} className="flex">
          <Badge tone={each.values.op === "add" ? "accent" : "danger"}>{say(each)}</Badge>
        </li>
      ))}
    </ul>
  );
}
