"use client";

import { useTranslations } from "next-intl";
import { useState } from "react";
import { TextField } from "@/components/ui/field";
import { RefusalNotice } from "@/components/ui/notice";
import type { Field, Refusal } from "@/lib/core/model/refusal";
import { useNewPassword } from "./new-password";
import { PasswordOwner } from "./password-owner";

/** What sets a password, the viewer's own or another user's. Either way it asks for the viewer's current one. */
export function usePasswordFields(user: string, isOwn: boolean, minLength: number, refusal: Refusal | undefined) {
  const t = useTranslations("account.password");
  const [currentPassword, setCurrentPassword] = useState("");
  const chosen = useNewPassword(user, minLength);
  const at = (field: Field): Refusal | undefined => (refusal?.field === field ? refusal : undefined);
  return {
    fields: (
      <>
        {isOwn && <PasswordOwner user={user} />}
        <TextField
          type="password"
          name="current-password"
          autoComplete="current-password"
          autoFocus
          label={t(isOwn ? "current" : "yours")}
          value={currentPassword}
          onChange={setCurrentPassword}
          refusal={at("currentPassword")}
        />
        {chosen.fields(at("password"))}
        <RefusalNotice refusal={(at("currentPassword") ?? at("password")) ? undefined : refusal} />
      </>
    ),
    /** Sends what was typed, if the two new passwords agree. */
    submit: (send: (input: { user: string; password: string; currentPassword: string }) => unknown): void => {
      const password = chosen.take();
      if (password !== undefined) send({ user, password, currentPassword });
    },
  };
}
