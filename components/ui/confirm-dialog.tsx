"use client";

import type { ReactNode } from "react";
import { useAction } from "@/components/data/use-action";
import type { Result } from "@/lib/core/model/refusal";
import { Dialog } from "./dialog";
import { RefusalNotice } from "./notice";

interface Props {
  readonly title: string;
  readonly label: string;
  readonly action: () => Promise<Result<unknown>>;
  readonly onClose: () => void;
  /** What will happen. */
  readonly children: ReactNode;
}

/** Asks before an action that cannot be taken back and has no preview. */
export function ConfirmDialog({ title, label, action, onClose, children }: Props) {
  const { run, isPending, refusal } = useAction(action, onClose);
  return (
    <Dialog title={title} onClose={onClose} submit={{ label, run: () => run(undefined), isPending, danger: true }}>
      <p className="text-sm">{children}</p>
      <RefusalNotice refusal={refusal} />
    </Dialog>
  );
}
