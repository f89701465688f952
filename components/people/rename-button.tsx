"use client";

import { PenLine } from "lucide-react";
import { useTranslations } from "next-intl";
import { useRouter } from "next/navigation";
import { useState } from "react";
import { applyCommands } from "@/app/actions/changes";
import { holderHref } from "@/components/data/hrefs";
import { useAction } from "@/components/data/use-action";
import { useNamed } from "@/components/data/use-profile";
import { Dialog, DialogButton } from "@/components/ui/dialog";
import { TextField } from "@/components/ui/field";
import { RefusalNotice } from "@/components/ui/notice";
import { WORD } from "@/lib/core/model/name";

function RenameDialog({ user, onClose }: { user: string; onClose: () => void }) {
  const [t, router, named] = [useTranslations(), useRouter(), useNamed(user)];
  const [text, setText] = useState(user);
  const to = text.trim();
  const rename = useAction(applyCommands, () => {
    router.replace(holderHref({ kind: "user", name: to }));
    router.refresh();
  });
  const submit = {
    label: t("editor.rename.button"),
    run: () => rename.run({ commands: [{ type: "renameUser", user, to }] }),
    isPending: rename.isPending || rename.data !== undefined,
    isDisabled: to === user,
  };
  return (
    <Dialog title={t("editor.rename.title", { user: named })} onClose={onClose} submit={submit}>
      <p className="text-sm text-muted">{t("editor.rename.hint")}</p>
      <TextField
        label={t("editor.rename.name")}
        autoFocus
        value={text}
        onChange={setText}
        description={t("people.create.nameRule", WORD)}
        refusal={rename.refusalAt("name")}
      />
      <RefusalNotice refusal={rename.refusalBesides("name")} />
    </Dialog>
  );
}

export function RenameButton({ user }: { user: string }) {
  const t = useTranslations("editor.rename");
  return (
    <DialogButton icon={PenLine} label={t("button")}>
      {(close) => <RenameDialog user={user} onClose={close} />}
    </DialogButton>
  );
}
