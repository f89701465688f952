"use client";

import { useTranslations } from "next-intl";
import { useState, type ReactNode } from "react";
import { changePassword } from "@/app/actions/account";
import { useAction } from "@/components/data/use-action";
import { useViewer } from "@/components/shell/viewer";
import { TextField } from "@/components/ui/field";
import { RefusalNotice } from "@/components/ui/notice";
import { useToast } from "@/components/ui/toast";
import { useNewPassword } from "./new-password";
import { PasswordOwner } from "./password-owner";

/** The form that sets a password, the viewer's or another user's. Either way it asks for the viewer's current one. */
export function usePasswordChange(
  user: string,
  onDone: () => void,
): { fields: ReactNode; run: () => void; isPending: boolean } {
  const [t, viewer, toast] = [useTranslations("account.password"), useViewer(), useToast()];
  const [currentPassword, setCurrentPassword] = useState("");
  const chosen = useNewPassword(user, viewer.passwordMinLength);
  const own = user === viewer.name;
  const change = useAction(changePassword, () => {
    toast(t("changed"));
    onDone();
  });
  const fields = (
    <>
      {own && <PasswordOwner user={user} />}
      <TextField
        type="password"
        name="current-password"
        autoComplete="current-password"
        autoFocus
        label={t(own ? "current" : "yours")}
        value={currentPassword}
        onChange={setCurrentPassword}
        refusal={change.refusalAt("currentPassword")}
      />
      {chosen.fields(change.refusalAt("password"))}
      <RefusalNotice refusal={change.refusalBesides("currentPassword", "password")} />
    </>
  );
  const run = (): void => {
    const password = chosen.take();
    if (password !== undefined) change.run({ user, password, currentPassword });
  };
  return { fields, run, isPending: change.isPending };
}
