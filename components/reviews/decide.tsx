"use client";

import clsx from "clsx";
import { Check, MessageSquareText, X } from "lucide-react";
import { useTranslations } from "next-intl";
import { useState } from "react";
import { ToggleButton } from "react-aria-components";
import { decideInReview } from "@/app/actions/reviews";
import { useAction } from "@/components/data/use-action";
import { useNamed } from "@/components/data/use-profile";
import { useSay } from "@/components/data/use-say";
import { Dialog, DialogButton } from "@/components/ui/dialog";
import { TextField } from "@/components/ui/field";
import { RefusalNotice } from "@/components/ui/notice";
import { NOTE_LENGTH, type Choice } from "@/lib/core/rules/review";

export const CHOICES = [
  { choice: "keep", icon: Check, colours: "data-selected:bg-accent-soft data-selected:text-accent" },
  { choice: "remove", icon: X, colours: "data-selected:bg-danger-soft data-selected:text-danger" },
] as const;

interface DecideDialogProps {
  readonly id: number;
  readonly title: string;
  readonly users: readonly string[] | "undecided";
  readonly choice: Choice;
  /** Given when one member's note is being changed, so that emptying the field clears it. */
  readonly note?: string;
  readonly onClose: () => void;
  readonly onDone?: () => void;
}

/** Decides on several members with one note, or changes one member's note. */
export function DecideDialog({ title, note: old, onClose, onDone, ...decision }: DecideDialogProps) {
  const t = useTranslations("reviews");
  const [note, setNote] = useState(old ?? "");
  const { run, isPending, refusal } = useAction(decideInReview, () => {
    onClose();
    onDone?.();
  });
  const save = (): void => run({ ...decision, note: old === undefined && note === "" ? undefined : note });
  return (
    <Dialog title={title} onClose={onClose} submit={{ label: t("save"), run: save, isPending }}>
      <TextField
        autoFocus
        label={t("note")}
        description={t("noteHint")}
        value={note}
        onChange={setNote}
        maxLength={NOTE_LENGTH}
      />
      <RefusalNotice refusal={refusal} />
    </Dialog>
  );
}

interface DecideProps {
  readonly id: number;
  readonly user: string;
  readonly decision: { readonly choice: Choice; readonly note: string } | null;
}

/** Keep or remove, saved at once. Pressing the chosen one again takes the decision back. */
export function Decide({ id, user, decision }: DecideProps) {
  const [t, say, named] = [useTranslations("reviews"), useSay(), useNamed(user)];
  const [pressed, setPressed] = useState<Choice | null>(null);
  const { run, isPending, refusal } = useAction(decideInReview);
  const shown = isPending ? pressed : decision?.choice;
  function press(choice: Choice | null): void {
    setPressed(choice);
    run({ id, users: [user], choice });
  }
  return (
    <>
      <div className="flex items-center gap-1">
        <div className="flex divide-x divide-edge rounded-md border border-edge">
          {CHOICES.map(({ choice, icon: Icon, colours }) => (
            <ToggleButton
              key={choice}
              aria-label={t(`${choice}User`, { user })}
              isSelected={shown === choice}
              onChange={(isOn) => press(isOn ? choice : null)}
              className={clsx(
                "flex h-7 scroll-mb-24 cursor-pointer items-center gap-1 px-2 font-medium whitespace-nowrap text-muted first:rounded-l-[5px] last:rounded-r-[5px] hover:bg-subtle pointer-coarse:h-9",
                colours,
              )}
            >
              <Icon aria-hidden strokeWidth={shown === choice ? 3.5 : 1.5} className="size-3.5 max-sm:hidden" />
              <span className={clsx(shown === choice && "max-sm:underline")}>{t(choice)}</span>
            </ToggleButton>
          ))}
        </div>
        <div className="w-7">
          {decision && (
            <DialogButton variant="ghost" small icon={MessageSquareText} aria-label={t("noteOn", { user })}>
              {(close) => (
                <DecideDialog
                  id={id}
                  title={t("noteOn", { user: named })}
                  users={[user]}
                  choice={decision.choice}
                  note={decision.note}
                  onClose={close}
                />
              )}
            </DialogButton>
          )}
        </div>
      </div>
      {refusal && (
        <p role="alert" className="max-w-56 text-xs text-danger">
          {say(refusal)}
        </p>
      )}
    </>
  );
}
