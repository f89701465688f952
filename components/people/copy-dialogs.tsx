"use client";

import { useTranslations } from "next-intl";
import { useState, type ReactNode } from "react";
import { CommandsDialog, type PageCommand } from "@/components/changes/preview-dialog";
import { useNamed } from "@/components/data/use-profile";
import { useView, type Loading } from "@/components/data/use-view";
import { Dialog } from "@/components/ui/dialog";
import { Notice, RefusalNotice } from "@/components/ui/notice";
import { added, type Holder } from "@/lib/core/model/change";
import { commandFor } from "@/lib/core/model/command";
import { NamePicker } from "./name-picker";

interface CopyDialogProps {
  readonly title: string;
  readonly confirm: string;
  readonly kind: Holder["kind"];
  readonly picked: string | undefined;
  readonly onPick: (name: string | undefined) => void;
  /** What copying the picked one takes, once it has been read. */
  readonly commands: readonly PageCommand[] | undefined;
  readonly refusal: Loading<unknown>["refusal"];
  readonly onClose: () => void;
  readonly onDone?: () => void;
  readonly children: ReactNode;
}

/** Picks whom to copy, and then previews the ordinary commands that do it. */
function CopyDialog({ kind, picked, onPick, commands, refusal, children, ...dialog }: CopyDialogProps) {
  const t = useTranslations("common.likeAnother");
  const [previewed, setPreviewed] = useState<readonly PageCommand[]>();
  if (previewed) return <CommandsDialog {...dialog} commands={previewed} />;
  return (
    <Dialog
      title={dialog.title}
      onClose={dialog.onClose}
      submit={{ label: t("preview"), run: () => setPreviewed(commands), isDisabled: !commands?.length }}
    >
      <p className="text-sm text-muted">{children}</p>
      <NamePicker
        kind={kind}
        picked={picked === undefined ? [] : [picked]}
        onChange={(names) => onPick(names.at(-1))}
      />
      {commands?.length === 0 && <Notice>{t("nothing")}</Notice>}
      <RefusalNotice refusal={refusal} />
    </Dialog>
  );
}

/** A new role with the grants of another, and none of its members or owners. */
export function CopyRoleDialog({ role, ...ends }: { role: string; onClose: () => void; onDone: () => void }) {
  const [t, [picked, pick]] = [useTranslations(), useState<string>()];
  const source = { kind: "role", name: picked ?? "" } as const;
  const { data, refusal } = useView("holderRights", { holder: source }, { enabled: picked !== undefined });
  const grants = data?.snapshot.facts.flatMap((fact): PageCommand[] => {
    if (fact.kind !== "grant" || fact.holder.kind !== "role" || fact.holder.name !== picked) return [];
    const command = commandFor(added({ ...fact, holder: { kind: "role", name: role } }));
    return command?.type === "grant" ? [command] : [];
  });
  return (
    <CopyDialog
      title={t("common.likeAnother.roleTitle", { role })}
      confirm={t("people.create.submit", { kind: "role" })}
      kind="role"
      picked={picked}
      onPick={pick}
      commands={grants && [{ type: "createRole", role }, ...grants]}
      refusal={refusal}
      {...ends}
    >
      {t("common.likeAnother.roleHint")}
    </CopyDialog>
  );
}

/** Gives a user the roles of another, each for no longer than the other has it. */
export function SameRolesDialog({ user, onClose }: { user: string; onClose: () => void }) {
  const [t, [picked, pick]] = [useTranslations("common.likeAnother"), useState<string>()];
  const named = useNamed(user);
  const own = useView("user", { name: user });
  const other = useView("user", { name: picked ?? "" }, { enabled: picked !== undefined });
  const held = new Set(own.data?.memberships?.map(({ role }) => role));
  const lacking = own.data && other.data?.memberships?.filter(({ role }) => !held.has(role));
  return (
    <CopyDialog
      title={t("userTitle", { user: named })}
      confirm={t("give")}
      kind="user"
      picked={picked}
      onPick={pick}
      commands={lacking?.map(({ role, until }) => ({ type: "addMember", user, role, until }))}
      refusal={own.refusal ?? other.refusal}
      onClose={onClose}
    >
      {t("userHint")}
    </CopyDialog>
  );
}
