"use client";

import { KeySquare, Plus } from "lucide-react";
import { useTranslations } from "next-intl";
import { useState } from "react";
import { issueServiceToken, revokeServiceToken } from "@/app/actions/tokens";
import { HolderLink } from "@/components/changes/holder-link";
import { useAction } from "@/components/data/use-action";
import { useView } from "@/components/data/use-view";
import { CodeBlock } from "@/components/ui/code";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import { Dialog, DialogButton } from "@/components/ui/dialog";
import { TextField } from "@/components/ui/field";
import { Badge, Notice, RefusalNotice } from "@/components/ui/notice";
import { Section } from "@/components/ui/page";
import { Empty, Loaded } from "@/components/ui/states";
import { Table } from "@/components/ui/table";
import { Time } from "@/components/ui/time";

function IssueDialog({ onClose }: { onClose: () => void }) {
  const t = useTranslations("tokens");
  const [service, setService] = useState("");
  const issue = useAction(issueServiceToken);
  if (issue.data) {
    const call = `curl ${window.location.origin}/api/v1/check -H "Authorization: Bearer $TOKEN" \\`;
    const body = `  -d '{"user": "root", "privilege": "READ_DATA", "paths": ["root.ln.wf01.wt01.status"]}'`;
    return (
      <Dialog key="issued" wide title={t("issued", { service: service.trim() })} onClose={onClose}>
        <Notice tone="warning">{t("once")}</Notice>
        <CodeBlock label={t("token")} lines={[issue.data.token]} />
        <p className="text-sm text-muted">{t("example")}</p>
        <CodeBlock label={t("example")} lines={[call, body]} />
      </Dialog>
    );
  }
  const submit = { label: t("confirm"), run: () => issue.run({ service }), isPending: issue.isPending };
  return (
    <Dialog title={t("issue")} onClose={onClose} submit={submit}>
      <TextField
        autoFocus
        label={t("service")}
        description={t("serviceHint")}
        value={service}
        onChange={setService}
        refusal={issue.refusalAt("name")}
      />
      <RefusalNotice refusal={issue.refusalBesides("name")} />
    </Dialog>
  );
}

function RevokeDialog({ id, service, onClose }: { id: string; service: string; onClose: () => void }) {
  const t = useTranslations("tokens");
  return (
    <ConfirmDialog
      title={t("revokeTitle", { service })}
      label={t("revoke")}
      action={() => revokeServiceToken({ id })}
      onClose={onClose}
    >
      {t("revokeWarning")}
    </ConfirmDialog>
  );
}

/** Tokens with which other services call `check`. */
export function ServiceTokens() {
  const t = useTranslations("tokens");
  const issuing = (
    <DialogButton variant="primary" icon={Plus} label={t("issue")}>
      {(close) => <IssueDialog onClose={close} />}
    </DialogButton>
  );
  return (
    <Section title={t("title")} description={t("description")} actions={issuing}>
      <Loaded view={useView("serviceTokens", {})} rows={2}>
        {(rows) =>
          rows.length === 0 ? (
            <Empty icon={KeySquare} title={t("none")} />
          ) : (
            <Table
              label={t("title")}
              rows={rows}
              keyOf={({ id }) => id}
              columns={[
                {
                  header: t("service"),
                  className: "wrap-anywhere",
                  cell: ({ service, works }) => (
                    <span className="flex flex-wrap items-center gap-2">
                      {service}
                      {!works && <Badge tone="warning">{t("suspended")}</Badge>}
                    </span>
                  ),
                },
                { header: t("issuer"), cell: ({ issuer }) => <HolderLink kind="user" name={issuer} /> },
                { header: t("createdAt"), className: "max-md:hidden", cell: (row) => <Time at={row.createdAt} /> },
                { header: t("lastSeenAt"), className: "max-sm:hidden", cell: (row) => <Time at={row.lastSeenAt} /> },
                {
                  header: t("revoke"),
                  hideHeader: true,
                  className: "text-right",
                  cell: ({ id, service, mayRevoke }) =>
                    mayRevoke && (
                      <DialogButton small label={t("revoke")} aria-label={t("revokeTitle", { service })}>
                        {(close) => <RevokeDialog id={id} service={service} onClose={close} />}
                      </DialogButton>
                    ),
                },
              ]}
            />
          )
        }
      </Loaded>
    </Section>
  );
}
