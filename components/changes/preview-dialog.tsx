"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { applyCommands, previewCommands } from "@/app/actions/changes";
import { useAction } from "@/components/data/use-action";
import { Dialog } from "@/components/ui/dialog";
import { RefusalNotice } from "@/components/ui/notice";
import { Skeleton } from "@/components/ui/states";
import { useToast } from "@/components/ui/toast";
import type { Command } from "@/lib/core/model/command";
import type { Result } from "@/lib/core/model/refusal";
import type { Preview } from "@/lib/services/changes/preview";
import { PreviewBody } from "./preview-body";
import { usePreview } from "./use-preview";

/** The commands that a page may send. */
export type PageCommand = Exclude<Command, { type: "setPassword" | "expire" | "revokeOption" | "setSeparation" }>;

interface Confirmation {
  readonly title: string;
  /** The main button's words, if not "Apply". */
  readonly confirm?: string;
  readonly danger?: boolean;
  readonly onClose: () => void;
  readonly onDone?: () => void;
  /** Shown above the preview. */
  readonly children?: ReactNode;
}

interface PreviewDialogProps<Input> extends Confirmation {
  readonly input: Input;
  readonly preview: (input: Input) => Promise<Result<Preview>>;
  readonly apply: (input: Input & { expected: string }) => Promise<Result<unknown>>;
}

/** The ordinary preview: shows what one server action says would change, then has another apply exactly that. */
export function PreviewDialog<Input>({
  title,
  confirm,
  danger,
  onClose,
  onDone,
  children,
  ...props
}: PreviewDialogProps<Input>) {
  const [t, toast] = [useTranslations("changes"), useToast()];
  const { data, refusal, isCurrent } = usePreview(props.preview, props.input);
  const apply = useAction(props.apply, () => {
    toast(t("applied"));
    onClose();
    onDone?.();
  });
  const run = (): void => data && apply.run({ ...props.input, expected: data.fingerprint });
  const submit = {
    label: confirm ?? t("apply"),
    run,
    danger,
    isPending: apply.isPending,
    isDisabled: !data || !isCurrent,
  };
  return (
    <Dialog wide title={title} onClose={onClose} submit={submit}>
      {children}
      <RefusalNotice refusal={refusal ?? apply.refusal} />
      {data ? <PreviewBody preview={data} /> : !refusal && <Skeleton rows={2} />}
    </Dialog>
  );
}

interface CommandsDialogProps extends Confirmation {
  readonly commands: readonly PageCommand[];
  readonly exactPaths?: boolean;
}

export function CommandsDialog({ commands, exactPaths, ...props }: CommandsDialogProps) {
  return <PreviewDialog {...props} input={{ commands, exactPaths }} preview={previewCommands} apply={applyCommands} />;
}
