"use client";

import { useTranslations } from "next-intl";
import { useCallback, useEffect, useRef, useState, type ReactNode } from "react";
import { howToSignInAgain, signInAgain } from "@/app/actions/account";
import { AskAgain } from "@/components/data/ask-again";
import { withQuery } from "@/components/data/hrefs";
import { settle } from "@/components/data/outcome";
import { useAction } from "@/components/data/use-action";
import { SIGNED_IN_AGAIN } from "@/components/sso/outcome";
import { Button } from "@/components/ui/button";
import { Dialog } from "@/components/ui/dialog";
import { TextField } from "@/components/ui/field";
import { RefusalNotice } from "@/components/ui/notice";
import { CodeField } from "./code-field";
import { PasswordOwner } from "./password-owner";

interface Question {
  readonly user: string;
  readonly named: string;
  readonly needsCode: boolean;
  readonly hasProvider: boolean;
  readonly answer: (isSignedIn: boolean) => void;
}

/** The provider gets a window of its own, so that this page and what was typed in it stay. */
function ByProvider({ user, answer }: Question) {
  const t = useTranslations("sso");
  const opened = useRef<Window>(null);
  useEffect(() => {
    const channel = new BroadcastChannel(SIGNED_IN_AGAIN);
    channel.onmessage = ({ data }) => {
      opened.current?.close();
      if (data === user) answer(true);
      else window.location.reload();
    };
    return () => channel.close();
  }, [user, answer]);
  const open = (): void => {
    opened.current = window.open(withQuery("/sso", { again: "", next: "/sso/done" }), "sso", "width=520,height=720");
  };
  return <Button onPress={open}>{t("signIn")}</Button>;
}

function SignInAgainDialog(question: Question) {
  const { user, named, needsCode, hasProvider, answer } = question;
  const t = useTranslations("account");
  const [[password, setPassword], [code, setCode]] = [useState(""), useState("")];
  const again = useAction(signInAgain, () => answer(true));
  const submit = { label: t("again.confirm"), run: () => again.run({ password, code }), isPending: again.isPending };
  return (
    <Dialog title={t("again.title")} onClose={() => answer(false)} submit={submit}>
      <p className="text-sm text-muted">{t("again.why", { user: named })}</p>
      <PasswordOwner user={user} />
      <TextField
        autoFocus
        type="password"
        name="password"
        autoComplete="current-password"
        label={t("signIn.password")}
        value={password}
        onChange={setPassword}
        refusal={again.refusal?.field === "code" ? undefined : again.refusal}
      />
      {needsCode && <CodeField value={code} onChange={setCode} refusal={again.refusalAt("code")} />}
      {!needsCode && <RefusalNotice refusal={again.refusalAt("code")} />}
      {hasProvider && <ByProvider {...question} />}
    </Dialog>
  );
}

/** Lets every action inside it ask for a recent sign-in, and then go on. */
export function AskingAgain({ children }: { children: ReactNode }) {
  const [question, setQuestion] = useState<Question>();
  const ask = useCallback(async (): Promise<boolean> => {
    const how = await settle(howToSignInAgain({}));
    if (!how.ok) return false;
    const isSignedIn = await new Promise<boolean>((answer) => setQuestion({ ...how.value, answer }));
    setQuestion(undefined);
    return isSignedIn;
  }, []);
  return (
    <AskAgain value={ask}>
      {children}
      {question && <SignInAgainDialog {...question} />}
    </AskAgain>
  );
}
