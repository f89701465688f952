"use client";

import { Copy, Plus, Trash2 } from "lucide-react";
import { useTranslations } from "next-intl";
import { useRouter } from "next/navigation";
import { useState } from "react";
import { applyCommands } from "@/app/actions/changes";
import { useNewPassword } from "@/components/account/new-password";
import { CommandsDialog, type PageCommand } from "@/components/changes/preview-dialog";
import { holderHref } from "@/components/data/hrefs";
import { useAction } from "@/components/data/use-action";
import { useHolderNamed } from "@/components/data/use-profile";
import { useViewer } from "@/components/shell/viewer";
import { Button } from "@/components/ui/button";
import { Checkbox } from "@/components/ui/checkbox";
import { Dialog, DialogButton } from "@/components/ui/dialog";
import { TextField } from "@/components/ui/field";
import { RefusalNotice } from "@/components/ui/notice";
import type { Holder } from "@/lib/core/model/change";
import { WORD } from "@/lib/core/model/name";
import { CopyRoleDialog } from "./copy-dialogs";

type Kind = Holder["kind"];

function CreateDialog({ kind, onClose }: { kind: Kind; onClose: () => void }) {
  const [t, router, viewer] = [useTranslations("people.create"), useRouter(), useViewer()];
  const copy = useTranslations("common.likeAnother");
  const [text, setText] = useState("");
  const [later, setLater] = useState(false);
  const name = text.trim();
  const chosen = useNewPassword(name, viewer.passwordMinLength);
  const [copying, setCopying] = useState(false);
  const open = (): void => router.push(holderHref({ kind, name }));
  const create = useAction(applyCommands, open);
  const run = (): void => {
    if (kind === "role") return create.run({ commands: [{ type: "createRole", role: name }] });
    const password = later ? null : chosen.take();
    if (password !== undefined) create.run({ commands: [{ type: "createUser", user: name, password }] });
  };
  if (copying) return <CopyRoleDialog role={name} onClose={() => setCopying(false)} onDone={open} />;
  return (
    <Dialog
      title={t("title", { kind })}
      onClose={onClose}
      submit={{ label: t("submit", { kind }), run, isPending: create.isPending || create.data !== undefined }}
    >
      <TextField
        label={t("name")}
        autoFocus
        value={text}
        onChange={setText}
        description={t("nameRule", WORD)}
        refusal={create.refusalAt(kind)}
      />
      {kind === "user" && !later && chosen.fields(create.refusalAt("password"))}
      {kind === "user" && (
        <Checkbox isSelected={later} onChange={setLater}>
          {t("later")}
        </Checkbox>
      )}
      {kind === "role" && (
        <Button icon={Copy} className="self-start" isDisabled={name === ""} onPress={() => setCopying(true)}>
          {copy("role")}
        </Button>
      )}
      <RefusalNotice refusal={create.refusalBesides(kind, "password")} />
    </Dialog>
  );
}

export function CreateButton({ kind }: { kind: Kind }) {
  const t = useTranslations("people.create");
  return (
    <DialogButton variant="primary" icon={Plus} label={t("title", { kind })}>
      {(close) => <CreateDialog kind={kind} onClose={close} />}
    </DialogButton>
  );
}

export function DropButton({ kind, names, onDone }: { kind: Kind; names: readonly string[]; onDone: () => void }) {
  const t = useTranslations("people.drop");
  const name = useHolderNamed(names.map((name) => ({ kind, name }))[0]);
  const commands = names.map((name): PageCommand =>
    kind === "user" ? { type: "dropUser", user: name } : { type: "dropRole", role: name },
  );
  return (
    <DialogButton icon={Trash2} label={t("button")}>
      {(close) => (
        <CommandsDialog
          danger
          title={t(kind, { count: names.length, name })}
          confirm={t("button")}
          commands={commands}
          onClose={close}
          onDone={onDone}
        >
          <p className="text-sm text-muted">{t(`${kind}Warning`)}</p>
        </CommandsDialog>
      )}
    </DialogButton>
  );
}
