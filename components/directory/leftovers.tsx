"use client";

import { useTranslations } from "next-intl";
import { useState } from "react";
import { applyCommands } from "@/app/actions/changes";
import { CommandsDialog, type PageCommand } from "@/components/changes/preview-dialog";
import { useAction } from "@/components/data/use-action";
import { useSay } from "@/components/data/use-say";
import { Checkbox } from "@/components/ui/checkbox";
import { Dialog, DialogButton } from "@/components/ui/dialog";
import { TextField } from "@/components/ui/field";
import { LongTable } from "@/components/ui/long-table";
import { Notice, RefusalNotice } from "@/components/ui/notice";
import type { Leftover } from "@/lib/core/model/directory";
import type { Findings } from "@/lib/services/directory/runs";

interface Settling {
  readonly onSettled: () => void;
}

const KINDS = ["refused", "pair", "name", "difference"] as const;

const linking = (name: string, id: string): PageCommand => ({
  type: "setAttribute",
  holder: { kind: "user", name },
  name: "directoryId",
  value: id,
});

function LinkButton({ pairs, label, onSettled }: Settling & { pairs: readonly Leftover[]; label: string }) {
  const t = useTranslations("directory.link");
  const commands = pairs.map(({ id, values }) => linking(String(values.user), id));
  return (
    <DialogButton small label={label}>
      {(close) => (
        <CommandsDialog
          title={t("title", { count: pairs.length })}
          commands={commands}
          onClose={close}
          onDone={onSettled}
        >
          <Notice tone="warning">{t("about")}</Notice>
        </CommandsDialog>
      )}
    </DialogButton>
  );
}

function NameDialog({ id, values, onClose, onSettled }: Leftover & Settling & { onClose: () => void }) {
  const t = useTranslations();
  const [user, setUser] = useState("");
  const [exists, setExists] = useState(false);
  const save = useAction(applyCommands, () => {
    onClose();
    onSettled();
  });
  const creating: PageCommand[] = exists ? [] : [{ type: "createUser", user, password: null }];
  const submit = {
    label: t("people.membership.save"),
    run: () => save.run({ commands: [...creating, linking(user, id)] }),
    isPending: save.isPending,
    isDisabled: user === "",
  };
  return (
    <Dialog title={t("directory.name.give")} onClose={onClose} submit={submit}>
      <TextField
        autoFocus
        label={t("directory.name.label")}
        description={t("directory.name.hint", { person: values.person ?? "" })}
        value={user}
        onChange={(text) => setUser(text.trim())}
        refusal={save.refusalAt("user")}
      />
      <Checkbox isSelected={exists} onChange={setExists}>
        {t("directory.name.exists")}
      </Checkbox>
      {exists && <Notice tone="warning">{t("directory.link.about")}</Notice>}
      <RefusalNotice refusal={save.refusalBesides("user")} />
    </Dialog>
  );
}

/** What a sync leaves for a person to settle, a table to a kind. */
export function Leftovers({ leftovers, leftoverCount, onSettled }: Findings & Settling) {
  const [t, say] = [useTranslations(), useSay()];
  const actionsFor = (row: Leftover) => (
    <div key={row.id} className="flex flex-wrap justify-end gap-2">
      {row.kind === "pair" && <LinkButton pairs={[row]} label={t("directory.link.one")} onSettled={onSettled} />}
      <DialogButton small label={t("directory.name.give")}>
        {(close) => <NameDialog {...row} onClose={close} onSettled={onSettled} />}
      </DialogButton>
    </div>
  );
  const tables = KINDS.map((kind) => {
    const rows = leftovers.filter((each) => each.kind === kind);
    // Someone who has a leaver's name is more likely a new person, and so is linked only on their own.
    const pairs = rows.filter(({ key }) => key === "directory.left.pair");
    const label = t(`directory.kind.${kind}`);
    const text = (row: Leftover) => (
      <span className="wrap-anywhere">
        {say(row)} {row.why && <span className="text-muted">{say(row.why)}</span>}
      </span>
    );
    return (
      rows.length > 0 && (
        <div key={kind} className="flex flex-col gap-2">
          <LongTable
            label={label}
            rows={rows}
            size={10}
            columns={[
              { header: label, cell: text },
              (kind === "pair" || kind === "name") && {
                header: t("common.actions"),
                hideHeader: true,
                cell: actionsFor,
              },
            ]}
          />
          {pairs.length > 1 && (
            <div className="self-end">
              <LinkButton
                pairs={pairs}
                label={t("directory.link.all", { count: pairs.length })}
                onSettled={onSettled}
              />
            </div>
          )}
        </div>
      )
    );
  });
  const rest = leftoverCount - leftovers.length;
  return (
    <>
      {tables}
      {rest > 0 && <p className="text-sm text-muted">{t("directory.more", { count: rest })}</p>}
    </>
  );
}
