"use client";

import clsx from "clsx";
import { X } from "lucide-react";
import { useTranslations } from "next-intl";
import { useEffect, useState, type ComponentProps, type ReactNode } from "react";
import * as Aria from "react-aria-components";
import { Button } from "./button";
import { Form } from "./form";

interface OverlayProps {
  readonly onClose: () => void;
  readonly wide?: boolean;
  readonly children: ReactNode;
}

/** The button that opened a dialog may have gone with its row. The keyboard then goes on from the page, not from its end. */
function keepFocusOnPage(): void {
  if (document.activeElement === document.body) document.getElementById("main")?.focus({ preventScroll: true });
}

/** `isDismissable`: a click outside closes it, which is only for one in which nothing can be lost. */
export function Overlay({ onClose, wide, isDismissable, children }: OverlayProps & { isDismissable?: boolean }) {
  // After React Aria has given the focus back, which it does in the next frame.
  useEffect(() => () => void requestAnimationFrame(() => requestAnimationFrame(keepFocusOnPage)), []);
  return (
    <Aria.ModalOverlay
      isOpen
      isDismissable={isDismissable}
      onOpenChange={onClose}
      className="fixed inset-0 z-40 scroll-pb-20 overflow-y-auto bg-scrim p-3 sm:pt-[10vh]"
    >
      <Aria.Modal
        className={clsx("mx-auto rounded-xl border bg-raised shadow-overlay", wide ? "max-w-2xl" : "max-w-md")}
      >
        {children}
      </Aria.Modal>
    </Aria.ModalOverlay>
  );
}

interface DialogProps extends OverlayProps {
  readonly title: string;
  /** The main button, which Enter presses too. Without it there is only a button that closes. */
  readonly submit?: {
    readonly label: string;
    readonly run: () => void;
    readonly isPending?: boolean;
    readonly isDisabled?: boolean;
    readonly danger?: boolean;
  };
}

/** Open for as long as it is rendered, so each opening starts afresh. */
export function Dialog({ title, submit, children, ...overlay }: DialogProps) {
  const t = useTranslations("common");
  return (
    <Overlay {...overlay}>
      <Aria.Dialog className="outline-none!">
        <Form
          noValidate
          onSubmit={() => {
            if (submit && !submit.isDisabled && !submit.isPending) submit.run();
          }}
        >
          <div className="flex items-start justify-between gap-4 px-5 pt-4">
            <Aria.Heading slot="title" className="pt-0.5 text-lg font-semibold wrap-anywhere">
              {title}
            </Aria.Heading>
            <Button slot="close" variant="ghost" small icon={X} aria-label={t("dismiss")} className="-mr-2" />
          </div>
          <div className="flex flex-col gap-4 px-5 py-4">{children}</div>
          <div className="sticky -bottom-3 flex justify-end gap-2 rounded-b-xl border-t bg-raised px-5 py-3">
            <Button slot="close">{t(submit ? "cancel" : "close")}</Button>
            {submit && (
              <Button
                type="submit"
                variant={submit.danger ? "danger" : "primary"}
                isPending={submit.isPending}
                isDisabled={submit.isDisabled}
              >
                {submit.label}
              </Button>
            )}
          </div>
        </Form>
      </Aria.Dialog>
    </Overlay>
  );
}

export type DialogButtonProps = Omit<ComponentProps<typeof Button>, "children" | "onPress"> & {
  /** Without it, give an `aria-label`. */
  readonly label?: string;
  readonly children: (close: () => void) => ReactNode;
};

/** A button, and the dialog that it opens. */
export function DialogButton({ label, children, ...button }: DialogButtonProps) {
  const [open, setOpen] = useState(false);
  return (
    <>
      <Button {...button} onPress={() => setOpen(true)}>
        {label}
      </Button>
      {open && children(() => setOpen(false))}
    </>
  );
}
