"use client";

import { BookUser } from "lucide-react";
import { useTranslations } from "next-intl";
import { useState } from "react";
import * as Aria from "react-aria-components";
import { applyCommands } from "@/app/actions/changes";
import { RICH } from "@/components/changes/change-text";
import { useAction } from "@/components/data/use-action";
import { useView } from "@/components/data/use-view";
import { Tick } from "@/components/ui/checkbox";
import { Dialog, DialogButton } from "@/components/ui/dialog";
import { TextField } from "@/components/ui/field";
import { optionClass } from "@/components/ui/menu";
import { Notice, RefusalNotice } from "@/components/ui/notice";
import { SearchField } from "@/components/ui/search-field";

function GroupPicker({ picked, onPick }: { picked: string; onPick: (dn: string) => void }) {
  const t = useTranslations("directory.group");
  const [search, setSearch] = useState("");
  const { data, refusal } = useView("groups", { search }, { keepPrevious: true });
  return (
    <div className="flex flex-col gap-2">
      <Aria.Autocomplete inputValue={search} onInputChange={setSearch}>
        <SearchField label={t("search")} autoFocus onSubmit={() => undefined} />
        <Aria.ListBox
          aria-label={t("found")}
          selectionMode="single"
          escapeKeyBehavior="none"
          selectedKeys={[picked]}
          onSelectionChange={(keys) => onPick(String([...keys][0] ?? ""))}
          renderEmptyState={() => <p className="p-4 text-center text-sm text-muted">{data && t("noneFound")}</p>}
          className="h-44 overflow-y-auto rounded-lg border p-1 outline-none!"
        >
          {data?.found.map(({ dn, name }) => (
            <Aria.ListBoxItem key={dn} id={dn} textValue={name} className={optionClass}>
              <Tick on={dn === picked} />
              <span className="truncate">{name}</span>
              <span className="ml-auto min-w-0 flex-1 truncate text-right text-xs text-muted">{dn}</span>
            </Aria.ListBoxItem>
          ))}
        </Aria.ListBox>
      </Aria.Autocomplete>
      <RefusalNotice refusal={refusal} />
      {data?.more && <p className="text-xs text-muted">{t("more")}</p>}
    </div>
  );
}

function GroupDialog({ role, group, onClose }: { role: string; group: string | null; onClose: () => void }) {
  const t = useTranslations();
  const [value, setValue] = useState(group ?? "");
  const save = useAction(applyCommands, onClose);
  const command = { type: "setAttribute", holder: { kind: "role", name: role }, name: "group", value } as const;
  const submit = {
    label: t("people.membership.save"),
    run: () => save.run({ commands: [command] }),
    isPending: save.isPending,
  };
  return (
    <Dialog wide title={t("directory.group.title", { role })} onClose={onClose} submit={submit}>
      <Notice tone="warning">{t("directory.group.warning")}</Notice>
      <GroupPicker picked={value} onPick={setValue} />
      <TextField
        mono
        label={t("directory.group.dn")}
        description={t("directory.group.hint")}
        value={value}
        onChange={setValue}
        refusal={save.refusal}
      />
    </Dialog>
  );
}

export function GroupButton({ role, group }: { role: string; group: string | null }) {
  const t = useTranslations("directory.group");
  return (
    <DialogButton icon={BookUser} label={t("button")}>
      {(close) => <GroupDialog role={role} group={group} onClose={close} />}
    </DialogButton>
  );
}

export function GroupNotice({ group }: { group: string }) {
  const t = useTranslations("directory.group");
  return <Notice className="mb-4">{t.rich("follows", { ...RICH, group })}</Notice>;
}
