"use client";

import { Plus, UserCheck, X } from "lucide-react";
import { useTranslations } from "next-intl";
import { useState } from "react";
import { applyCommands } from "@/app/actions/changes";
import { HolderLink } from "@/components/changes/holder-link";
import { useAction } from "@/components/data/use-action";
import { useViewer } from "@/components/shell/viewer";
import { Button } from "@/components/ui/button";
import { Checkbox } from "@/components/ui/checkbox";
import { Dialog, DialogButton } from "@/components/ui/dialog";
import { RefusalNotice } from "@/components/ui/notice";
import { Section } from "@/components/ui/page";
import { Empty } from "@/components/ui/states";
import type { ViewOutput } from "@/lib/services/views";
import { NamePicker } from "./name-picker";

function AddOwnersDialog({ role, onClose }: { role: string; onClose: () => void }) {
  const t = useTranslations("people");
  const [picked, setPicked] = useState<string[]>([]);
  const add = useAction(applyCommands, onClose);
  const run = (): void => add.run({ commands: picked.map((user) => ({ type: "setOwner", role, user, owner: true })) });
  const submit = {
    label: t("membership.add", { count: picked.length }),
    run,
    isPending: add.isPending,
    isDisabled: picked.length === 0,
  };
  return (
    <Dialog title={t("owners.addTo", { role })} onClose={onClose} submit={submit}>
      <NamePicker kind="user" picked={picked} onChange={setPicked} />
      <RefusalNotice refusal={add.refusal} />
    </Dialog>
  );
}

export function Owners({ name: role, owners, ownersMayAdd, may }: ViewOutput<"role"> & { owners: readonly string[] }) {
  const [t, viewer] = [useTranslations("people.owners"), useViewer()];
  const change = useAction(applyCommands);
  const add = may.manage && (
    <DialogButton icon={Plus} label={t("add")}>
      {(close) => <AddOwnersDialog role={role} onClose={close} />}
    </DialogButton>
  );
  return (
    <div className="max-w-3xl">
      <Section title={t("title")} description={t("description")} actions={add}>
        <RefusalNotice refusal={change.refusal} />
        {owners.length === 0 ? (
          <Empty icon={UserCheck} title={t("none")}>
            {t("noneHint")}
          </Empty>
        ) : (
          <ul className="divide-y rounded-lg border text-sm">
            {owners.map((user) => (
              <li key={user} className="flex min-h-10 items-center justify-between px-3">
                <HolderLink kind="user" name={user} plain={!viewer.may.listUsers} />
                {may.manage && (
                  <Button
                    variant="ghost"
                    small
                    icon={X}
                    aria-label={t("remove", { user })}
                    onPress={() => change.run({ commands: [{ type: "setOwner", role, user, owner: false }] })}
                  />
                )}
              </li>
            ))}
          </ul>
        )}
        {may.manage ? (
          <Checkbox
            isSelected={ownersMayAdd}
            onChange={(allowed) => change.run({ commands: [{ type: "setOwnersMayAdd", role, allowed }] })}
          >
            {t("mayAdd")}
          </Checkbox>
        ) : (
          <p className="text-sm text-muted">{t(ownersMayAdd ? "mayAdd" : "mayNotAdd")}</p>
        )}
      </Section>
    </div>
  );
}
