"use client";

import { KeySquare, Plus } from "lucide-react";
import { useTranslations } from "next-intl";
import { useState } from "react";
import { issueServiceToken, revokeServiceToken } from "@/app/actions/tokens";
import { HolderLink } from "@/components/changes/holder-link";
import { useAction } from "@/components/data/use-action";
import { useView } from "@/components/data/use-view";
import { CodeBlock } from "@/components/ui/code";
import { ConfirmButton } from "@/components/ui/confirm-button";
import { Dialog, DialogButton } from "@/components/ui/dialog";
import { TextField } from "@/components/ui/field";
import { Badge, Notice, RefusalNotice } from "@/components/ui/notice";
import { Section } from "@/components/ui/page";
import { Select } from "@/components/ui/select";
import { Empty, Loaded } from "@/components/ui/states";
import { Table } from "@/components/ui/table";
import { Time } from "@/components/ui/time";
import { SCOPES, type TokenScope } from "@/lib/core/rules/sign-in";

const LIVES = ["7", "30", "90", "365"];

function IssueDialog({ onClose }: { onClose: () => void }) {
  const t = useTranslations("tokens");
  const [service, setService] = useState("");
  const [[scope, setScope], [life, setLife]] = [useState<TokenScope>("check"), useState<string>()];
  const days = scope === "check" ? (life ?? "") : life || "90";
  const issue = useAction(issueServiceToken);
  if (issue.data) {
    const call = `curl ${window.location.origin}/api/v1/check -H "Authorization: Bearer $TOKEN" \\`;
    const body = `  -d '{"user": "root", "privilege": "READ_DATA", "paths": ["root.ln.wf01.wt01.status"]}'`;
    const command = `GRANTREE_TOKEN=$TOKEN grantree ${scope === "read" ? "plan" : "apply"} access.yaml --url ${window.location.origin}`;
    return (
      <Dialog key="issued" wide title={t("issued", { service: service.trim() })} onClose={onClose}>
        <Notice tone="warning">{t("once")}</Notice>
        <CodeBlock label={t("token")} lines={[issue.data.token]} />
        <p className="text-sm text-muted">{t("example")}</p>
        <CodeBlock label={t("example")} lines={scope === "check" ? [call, body] : [command]} />
      </Dialog>
    );
  }
  const run = (): void => issue.run({ service, scope, days: days ? Number(days) : undefined });
  const submit = { label: t("confirm"), run, isPending: issue.isPending };
  const lives = LIVES.map((value) => ({ value, label: t("days", { days: Number(value) }) }));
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
      <div className="flex flex-col gap-1.5">
        <Select
          label={t("scope")}
          value={scope}
          onChange={setScope}
          options={SCOPES.map((value) => ({ value, label: t("scopeName", { scope: value }) }))}
        />
        <p className="text-xs text-muted">{t(`scopeHint.${scope}`)}</p>
      </div>
      <Select
        label={t("expiresAt")}
        value={days}
        onChange={setLife}
        options={scope === "check" ? [...lives, { value: "", label: t("never") }] : lives}
      />
      <RefusalNotice refusal={issue.refusalBesides("name")} />
    </Dialog>
  );
}

/** Tokens for other services and for pipelines. */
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
                  cell: ({ service, scope, stoppedBy }) => (
                    <span className="flex flex-wrap items-center gap-2">
                      {service}
                      <Badge>{t("scopeName", { scope })}</Badge>
                      {stoppedBy && <Badge tone="warning">{t(`stoppedBy.${stoppedBy}`)}</Badge>}
                    </span>
                  ),
                },
                { header: t("issuer"), cell: ({ issuer }) => <HolderLink kind="user" name={issuer} /> },
                { header: t("createdAt"), className: "max-xl:hidden", cell: (row) => <Time at={row.createdAt} /> },
                {
                  header: t("expiresAt"),
                  className: "max-lg:hidden",
                  cell: ({ expiresAt }) => (expiresAt ? <Time at={expiresAt} /> : t("never")),
                },
                {
                  header: t("lastUsedAt"),
                  className: "max-sm:hidden",
                  cell: ({ lastUsedAt }) => (lastUsedAt ? <Time at={lastUsedAt} /> : t("unused")),
                },
                {
                  header: t("revoke"),
                  hideHeader: true,
                  className: "text-right",
                  cell: ({ id, service, mayRevoke }) =>
                    mayRevoke && (
                      <ConfirmButton
                        small
                        label={t("revoke")}
                        aria-label={t("revokeTitle", { service })}
                        title={t("revokeTitle", { service })}
                        confirm={t("revoke")}
                        action={() => revokeServiceToken({ id })}
                      >
                        {t("revokeWarning")}
                      </ConfirmButton>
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
