"use client";

import { Download } from "lucide-react";
import { useTranslations } from "next-intl";
import { useState } from "react";
import { finishEnrolment } from "@/app/actions/factors";
import { save } from "@/components/data/save";
import { useAction } from "@/components/data/use-action";
import { Button } from "@/components/ui/button";
import { CodeBlock } from "@/components/ui/code";
import { Dialog } from "@/components/ui/dialog";
import { Notice, RefusalNotice } from "@/components/ui/notice";
import type { Enrolment } from "@/lib/services/account/factors";
import { CodeField } from "./code-field";

export function RecoveryCodesDialog({ codes, onClose }: { codes: readonly string[]; onClose: () => void }) {
  const t = useTranslations("account.factor");
  return (
    <Dialog title={t("recoveryCodes")} onClose={onClose}>
      <Notice tone="warning">{t("keepCodes")}</Notice>
      <div className="[&_pre]:max-h-none">
        <CodeBlock label={t("recoveryCodes")} lines={codes} />
      </div>
      <Button
        icon={Download}
        className="self-start"
        onPress={() => save("grantree-recovery-codes.txt", "text/plain", `${codes.join("\n")}\n`)}
      >
        {t("download")}
      </Button>
    </Dialog>
  );
}

/** The seed, its first code, and then the recovery codes. `onClose` is told whether the factor is on. */
export function EnrolmentDialog({ secret, qr, onClose }: Enrolment & { onClose: (isOn: boolean) => void }) {
  const t = useTranslations("account.factor");
  const [code, setCode] = useState("");
  const finish = useAction(finishEnrolment);
  if (finish.data) return <RecoveryCodesDialog codes={finish.data.recoveryCodes} onClose={() => onClose(true)} />;
  const submit = { label: t("turnOn"), run: () => finish.run({ code }), isPending: finish.isPending };
  return (
    <Dialog title={t("setUpTitle")} onClose={() => onClose(false)} submit={submit}>
      <p className="text-sm">{t("scan")}</p>
      {/* Black on white in either theme: not every app reads it the other way round. */}
      <svg
        role="img"
        aria-label={t("qr")}
        viewBox={`0 0 ${qr.size} ${qr.size}`}
        shapeRendering="crispEdges"
        className="size-48 self-center rounded-lg"
      >
        <rect width="100%" height="100%" fill="#fff" />
        <path d={qr.path} fill="#000" />
      </svg>
      <p className="text-sm">{t("type")}</p>
      <CodeBlock label={t("key")} lines={[secret]} />
      <CodeField
        inputMode="numeric"
        description={t("firstCodeHint")}
        value={code}
        onChange={setCode}
        refusal={finish.refusalAt("code")}
      />
      <RefusalNotice refusal={finish.refusalBesides("code")} />
    </Dialog>
  );
}
