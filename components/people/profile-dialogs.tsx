"use client";

import { Pencil } from "lucide-react";
import { useTranslations } from "next-intl";
import { useState } from "react";
import { applyCommands } from "@/app/actions/changes";
import type { PageCommand } from "@/components/changes/preview-dialog";
import { useAction } from "@/components/data/use-action";
import { Checkbox } from "@/components/ui/checkbox";
import { Dialog, DialogButton } from "@/components/ui/dialog";
import { TextField } from "@/components/ui/field";
import { RefusalNotice } from "@/components/ui/notice";
import { ON, type AttributeName } from "@/lib/core/model/attributes";
import type { Holder } from "@/lib/core/model/change";
import { withFullName, type Profile } from "@/lib/core/rules/profile";
import type { ViewOutput } from "@/lib/services/views";

const USUAL_DAYS = "30";

/** A form of attributes. It saves only those that were edited, and so keeps what someone else has changed meanwhile. */
function useAttributes<Name extends AttributeName>(holder: Holder, given: Record<Name, string>, onClose: () => void) {
  const t = useTranslations("people");
  const [edits, setEdits] = useState<Partial<Record<Name, string>>>({});
  const save = useAction(applyCommands, onClose);
  const values: Record<Name, string> = { ...given, ...edits };
  const set = (name: Name, value: string): void => setEdits({ ...edits, [name]: value });
  const commands = (Object.keys(edits) as Name[]).map((name): PageCommand => ({
    type: "setAttribute",
    holder,
    name,
    value: values[name],
  }));
  const labelOf = (name: AttributeName): string => t(`attribute.${name}`);
  return {
    values,
    set,
    field: (name: Name) => ({
      label: labelOf(name),
      value: values[name],
      onChange: (value: string) => set(name, value),
      refusal: save.refusal?.values.attribute === name ? save.refusal : undefined,
    }),
    refusal: save.refusal?.values.attribute === undefined ? save.refusal : undefined,
    submit: (more: readonly PageCommand[] = []) => ({
      label: t("membership.save"),
      run: () => save.run({ commands: [...commands, ...more] }),
      isPending: save.isPending,
    }),
  };
}

function ProfileDialog({ name, profile, onClose }: { name: string; profile: Profile; onClose: () => void }) {
  const t = useTranslations("people");
  const { fullName = "", email = "", department = "", service } = profile;
  const form = useAttributes(
    { kind: "user", name },
    { fullName, email, department, service: service ? ON : "" },
    onClose,
  );
  return (
    <Dialog title={t("profile.title", { name: withFullName(name, fullName) })} onClose={onClose} submit={form.submit()}>
      <TextField {...form.field("fullName")} autoFocus />
      <TextField {...form.field("email")} inputMode="email" description={t("profile.emailHint")} />
      <TextField {...form.field("department")} />
      <Checkbox isSelected={form.values.service === ON} onChange={(on) => form.set("service", on ? ON : "")}>
        {t("profile.service")}
      </Checkbox>
      <RefusalNotice refusal={form.refusal} />
    </Dialog>
  );
}

export function ProfileButton(user: { name: string; profile: Profile }) {
  const t = useTranslations("people.profile");
  return (
    <DialogButton icon={Pencil} label={t("edit")}>
      {(close) => <ProfileDialog {...user} onClose={close} />}
    </DialogButton>
  );
}

function RoleDialog({
  name,
  description,
  maxDays,
  owners,
  ownersMayAdd,
  onClose,
}: ViewOutput<"role"> & { onClose: () => void }) {
  const t = useTranslations("people");
  const given = { description: description ?? "", requestable: String(maxDays ?? "") };
  const form = useAttributes({ kind: "role", name }, given, onClose);
  const [isOpen, setOpen] = useState(maxDays !== null);
  const [byOwners, setByOwners] = useState(ownersMayAdd);
  const more: PageCommand[] =
    isOpen && byOwners !== ownersMayAdd ? [{ type: "setOwnersMayAdd", role: name, allowed: byOwners }] : [];
  const submit = { ...form.submit(more), isDisabled: isOpen && form.values.requestable.trim() === "" };
  return (
    <Dialog title={t("profile.roleTitle", { name })} onClose={onClose} submit={submit}>
      <TextField {...form.field("description")} autoFocus />
      <Checkbox
        isSelected={isOpen}
        onChange={(on) => {
          setOpen(on);
          form.set("requestable", on ? given.requestable || USUAL_DAYS : "");
        }}
      >
        {t("profile.requestable")}
      </Checkbox>
      {isOpen && (
        <>
          <TextField {...form.field("requestable")} inputMode="numeric" description={t("profile.requestableHint")} />
          <Checkbox isSelected={byOwners} onChange={setByOwners}>
            {t("profile.byOwners")}
          </Checkbox>
          {!(byOwners && owners?.length) && <p className="-mt-3 pl-6 text-xs text-muted">{t("profile.byAdmins")}</p>}
        </>
      )}
      <RefusalNotice refusal={form.refusal} />
    </Dialog>
  );
}

export function RoleProfileButton(role: ViewOutput<"role">) {
  const t = useTranslations("people.profile");
  return (
    <DialogButton icon={Pencil} label={t("editRole")}>
      {(close) => <RoleDialog {...role} onClose={close} />}
    </DialogButton>
  );
}
