"use client";

import { Download, Link2 } from "lucide-react";
import { useTranslations } from "next-intl";
import { useState } from "react";
import { issuePasswordLinks } from "@/app/actions/links";
import { RICH } from "@/components/changes/change-text";
import { HolderLink } from "@/components/changes/holder-link";
import { save } from "@/components/data/save";
import { useAction } from "@/components/data/use-action";
import { useNamed } from "@/components/data/use-profile";
import { useViewer } from "@/components/shell/viewer";
import { Button } from "@/components/ui/button";
import { Checkbox } from "@/components/ui/checkbox";
import { Code, CopyButton } from "@/components/ui/code";
import { Dialog, DialogButton } from "@/components/ui/dialog";
import { LongTable } from "@/components/ui/long-table";
import { Notice, RefusalNotice } from "@/components/ui/notice";
import { useFormatTime } from "@/components/ui/time";
import { LIMITS } from "@/lib/core/model/limits";
import type { Result } from "@/lib/core/model/refusal";
import type { Links } from "@/lib/services/links/links";

type Issued = Links & { readonly csv: string };

/** An import can create more users than one request may name. */
async function issueAll({ users, mail }: { users: readonly string[]; mail: boolean }): Promise<Result<Issued>> {
  const first = await issuePasswordLinks({ users: users.slice(0, LIMITS.commandsPerRequest), mail });
  if (!first.ok || users.length <= LIMITS.commandsPerRequest) return first;
  const rest = await issueAll({ users: users.slice(LIMITS.commandsPerRequest), mail });
  if (!rest.ok) return rest;
  const { links, mailed, csv, expiresAt } = first.value;
  const rows = rest.value.csv.slice(rest.value.csv.indexOf("\n") + 1);
  return {
    ok: true,
    value: {
      expiresAt,
      links: links.concat(rest.value.links),
      mailed: mailed.concat(rest.value.mailed),
      csv: csv + rows,
    },
  };
}

function IssuedLinks({ links, csv, expiresAt }: Issued) {
  const [t, formatTime] = [useTranslations(), useFormatTime()];
  const download = (
    <Button small icon={Download} onPress={() => save("password-links.csv", "text/csv", csv)}>
      {t("links.download")}
    </Button>
  );
  return (
    <>
      <Notice tone="warning" action={links.length > 1 && download}>
        {t("links.once", { count: links.length, time: formatTime(expiresAt) })}
      </Notice>
      <LongTable
        label={t("links.title", { count: links.length })}
        rows={links}
        size={8}
        columns={[
          { header: t("common.user"), cell: ({ user }) => <HolderLink plain kind="user" name={user} /> },
          { header: t("links.link"), cell: ({ url }) => <Code className="select-all">{url}</Code> },
          {
            header: t("common.actions"),
            hideHeader: true,
            cell: ({ url }) => <CopyButton text={url} />,
            className: "w-10",
          },
        ]}
      />
    </>
  );
}

function LinksDialog({ users, onClose }: { users: readonly string[]; onClose: () => void }) {
  const [t, viewer] = [useTranslations("links"), useViewer()];
  const issue = useAction(issueAll);
  const [mail, setMail] = useState(viewer.sendsMail);
  const { links = [], mailed = [] } = issue.data ?? {};
  const barred = new Set([viewer.admin, viewer.name, viewer.consoleAccount]);
  const [others, spared] = [users.filter((user) => !barred.has(user)), users.filter((user) => barred.has(user))];
  const count = others.length;
  const [only, left] = [useNamed(mailed[0] ?? others[0]), useNamed(...spared)];
  const submit = {
    label: t("issue", { count }),
    run: () => issue.run({ users: others, mail }),
    isPending: issue.isPending,
    isDisabled: count === 0,
  };
  return (
    <Dialog wide title={t("title", { count })} onClose={onClose} submit={issue.data ? undefined : submit}>
      {mailed.length > 0 && <Notice tone="accent">{t("mailed", { count: mailed.length, user: only })}</Notice>}
      {issue.data && links.length > 0 && <IssuedLinks {...issue.data} />}
      {!issue.data && count > 0 && <p className="text-sm">{t.rich("about", { ...RICH, count, user: only })}</p>}
      {!issue.data && count > 0 && viewer.sendsMail && (
        <Checkbox isSelected={mail} onChange={setMail}>
          {t("byMail", { count })}
        </Checkbox>
      )}
      {spared.length > 0 && <Notice>{t("spared", { users: left })}</Notice>}
      <RefusalNotice refusal={issue.refusal} />
    </Dialog>
  );
}

export function PasswordLinksButton({ users, small }: { users: readonly string[]; small?: boolean }) {
  const t = useTranslations("links");
  return (
    <DialogButton icon={Link2} small={small} label={t("title", { count: users.length })}>
      {(close) => <LinksDialog users={users} onClose={close} />}
    </DialogButton>
  );
}
