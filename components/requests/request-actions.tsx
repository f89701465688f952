"use client";

import { Check, X } from "lucide-react";
import { useTranslations } from "next-intl";
import { useState } from "react";
import { approveRequest, denyRequest, previewApproval, withdrawRequest } from "@/app/actions/requests";
import { PreviewDialog } from "@/components/changes/preview-dialog";
import { useAction } from "@/components/data/use-action";
import { ConfirmButton } from "@/components/ui/confirm-button";
import { Dialog, DialogButton } from "@/components/ui/dialog";
import { TextField } from "@/components/ui/field";
import { RefusalNotice } from "@/components/ui/notice";
import { withFullName } from "@/lib/core/rules/profile";
import { REASON_LENGTH } from "@/lib/core/rules/request";
import type { ViewOutput } from "@/lib/services/views";

export type Request = ViewOutput<"requests">["requests"][number];

function DecisionDialog({ request, approves, onClose }: { request: Request; approves: boolean; onClose: () => void }) {
  const t = useTranslations("requests.decide");
  const [note, setNote] = useState("");
  const deny = useAction(denyRequest, onClose);
  const [{ id, role }, user] = [request, withFullName(request.user, request.profile?.fullName)];
  const field = <TextField label={t("note", { user })} maxLength={REASON_LENGTH} value={note} onChange={setNote} />;
  if (approves) {
    return (
      <PreviewDialog
        title={t("approveTitle", { user, role })}
        confirm={t("approve")}
        input={{ id }}
        preview={previewApproval}
        apply={(input) => approveRequest({ ...input, note })}
        onClose={onClose}
      >
        {field}
      </PreviewDialog>
    );
  }
  const submit = { label: t("deny"), run: () => deny.run({ id, note }), isPending: deny.isPending, danger: true };
  return (
    <Dialog title={t("denyTitle", { user, role })} onClose={onClose} submit={submit}>
      {field}
      <RefusalNotice refusal={deny.refusal} />
    </Dialog>
  );
}

/** What the viewer can do about a request: decide another's, or withdraw their own. */
export function RequestActions({ request, small }: { request: Request; small?: boolean }) {
  const t = useTranslations("requests");
  const { id, user, role, state, isOwn, mayDecide } = request;
  if (state !== "waiting" || !(isOwn || mayDecide)) return null;
  if (isOwn) {
    const title = t("withdraw.title", { role });
    return (
      <ConfirmButton
        small={small}
        label={t("withdraw.button")}
        aria-label={title}
        title={title}
        confirm={t("withdraw.button")}
        action={() => withdrawRequest({ id })}
      >
        {t("withdraw.hint")}
      </ConfirmButton>
    );
  }
  return (
    <div className="flex gap-2">
      <DialogButton
        small={small}
        variant="primary"
        icon={Check}
        label={t("decide.approve")}
        aria-label={t("decide.approveTitle", { user, role })}
      >
        {(close) => <DecisionDialog approves request={request} onClose={close} />}
      </DialogButton>
      <DialogButton small={small} icon={X} label={t("decide.deny")} aria-label={t("decide.denyTitle", { user, role })}>
        {(close) => <DecisionDialog approves={false} request={request} onClose={close} />}
      </DialogButton>
    </div>
  );
}
