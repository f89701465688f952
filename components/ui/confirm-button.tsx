"use client";

import type { ReactNode } from "react";
import { useAction } from "@/components/data/use-action";
import type { Result } from "@/lib/core/model/refusal";
import { Dialog, DialogButton, type DialogButtonProps } from "./dialog";
import { RefusalNotice } from "./notice";

interface Question {
  readonly title: string;
  /** The dialog's button. */
  readonly confirm: string;
  readonly action: () => Promise<Result<unknown>>;
  /** What will happen. */
  readonly children: ReactNode;
}

function ConfirmDialog({ title, confirm, action, onClose, children }: Question & { onClose: () => void }) {
  const { run, isPending, refusal } = useAction(action, onClose);
  return (
    <Dialog
      title={title}
      onClose={onClose}
      submit={{ label: confirm, run: () => run(undefined), isPending, danger: true }}
    >
      <p className="text-sm">{children}</p>
      <RefusalNotice refusal={refusal} />
    </Dialog>
  );
}

/** Asks before an action that cannot be taken back and has no preview. */
export function ConfirmButton({
  title,
  confirm,
  action,
  children,
  ...button
}: Question & Omit<DialogButtonProps, "children">) {
  return (
    <DialogButton {...button}>
      {(close) => (
        <ConfirmDialog title={title} confirm={confirm} action={action} onClose={close}>
          {children}
        </ConfirmDialog>
      )}
    </DialogButton>
  );
}
