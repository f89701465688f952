"use client";

import { UserX } from "lucide-react";
import { useTranslations } from "next-intl";
import { previewRestoration, previewSuspension, restoreUser, suspendUsers } from "@/app/actions/people";
import { PreviewDialog } from "@/components/changes/preview-dialog";
import { useNamed } from "@/components/data/use-profile";
import { DialogButton } from "@/components/ui/dialog";
import { Notice } from "@/components/ui/notice";

export function SuspendButton({ users, onDone }: { users: readonly string[]; onDone?: () => void }) {
  const [t, name] = [useTranslations("people.suspend"), useNamed(users[0])];
  return (
    <DialogButton icon={UserX} label={t("button")}>
      {(close) => (
        <PreviewDialog
          danger
          title={t("title", { count: users.length, name })}
          confirm={t("button")}
          input={{ users }}
          preview={previewSuspension}
          apply={suspendUsers}
          onClose={close}
          onDone={onDone}
        >
          <p className="text-sm text-muted">{t("warning")}</p>
        </PreviewDialog>
      )}
    </DialogButton>
  );
}

export function SuspendedNotice({ user, mayRestore }: { user: string; mayRestore: boolean }) {
  const [t, named] = [useTranslations("people.suspend"), useNamed(user)];
  const restore = (
    <DialogButton small label={t("restore")}>
      {(close) => (
        <PreviewDialog
          title={t("restoreTitle", { user: named })}
          confirm={t("restore")}
          input={{ user }}
          preview={previewRestoration}
          apply={restoreUser}
          onClose={close}
        >
          <p className="text-sm text-muted">{t("restoreHint")}</p>
        </PreviewDialog>
      )}
    </DialogButton>
  );
  return (
    <Notice tone="warning" className="mb-5" action={mayRestore && restore}>
      {t("notice", { user: named })}
    </Notice>
  );
}
