"use client";

import { KeyRound, Tag } from "lucide-react";
import { useTranslations } from "next-intl";
import { CommandsDialog } from "@/components/changes/preview-dialog";
import { useNamed } from "@/components/data/use-profile";
import { Offers } from "@/components/requests/offers";
import { CodeBlock } from "@/components/ui/code";
import { DialogButton } from "@/components/ui/dialog";
import type { Explanation } from "@/lib/services/access/explain";
import { printCommand } from "@/lib/sql/print";

interface FixesProps {
  readonly explanation: Explanation;
  /** The paths come from a statement, which needs exactly these. */
  readonly isSimulated?: boolean;
  readonly onFixed?: () => void;
}

/** The ways to give the user what is missing. A viewer who may take none gets the statements to pass on. */
export function Fixes({ explanation, isSimulated, onFixed }: FixesProps) {
  const t = useTranslations("access.fix");
  const { user, missing, fixes } = explanation;
  const named = useNamed(user);
  const mayMend = (fixes.mayGrant && fixes.grants.length > 0) || fixes.roles.length > 0;
  if (!mayMend && fixes.offers.length > 0) return <Offers offers={fixes.offers} />;
  if (fixes.grants.length + fixes.roles.length === 0) return null;
  if (!fixes.mayGrant && fixes.roles.length === 0) {
    return (
      <div className="flex flex-col gap-1.5">
        <p className="text-sm text-muted">{t("ask")}</p>
        <CodeBlock label={t("statements")} lines={fixes.grants.map((command) => printCommand(command))} />
      </div>
    );
  }
  return (
    <div className="flex flex-wrap gap-2">
      {fixes.mayGrant && (
        <DialogButton variant="primary" icon={KeyRound} label={t("grant")}>
          {(close) => (
            <CommandsDialog
              title={t("grantTitle", { user: named, count: missing.length })}
              commands={fixes.grants}
              exactPaths={isSimulated}
              onClose={close}
              onDone={onFixed}
            />
          )}
        </DialogButton>
      )}
      {fixes.roles.map(({ name: role, grantCount }) => (
        <DialogButton key={role} icon={Tag} label={t("join", { role })}>
          {(close) => (
            <CommandsDialog
              title={t("joinTitle", { user: named, role })}
              commands={[{ type: "addMember", user, role }]}
              onClose={close}
              onDone={onFixed}
            >
              <p className="text-sm text-muted">{t("joinGives", { count: grantCount })}</p>
            </CommandsDialog>
          )}
        </DialogButton>
      ))}
    </div>
  );
}
