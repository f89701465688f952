"use client";

import clsx from "clsx";
import { Check, Circle, X } from "lucide-react";
import { useTranslations } from "next-intl";
import { useState, type ReactNode } from "react";
import { TextField } from "@/components/ui/field";
import { hasLegalCharacters, hasLegalLength, WORD } from "@/lib/core/model/name";
import type { Message } from "@/lib/core/model/refusal";
import type * as Strength from "./strength";

const MISMATCH: Message = { key: "account.password.mismatch", values: {} };

function Rule({ met, children }: { met: boolean | undefined; children: ReactNode }) {
  const t = useTranslations("account.password");
  const Icon = met === undefined ? Circle : met ? Check : X;
  return (
    <li className={clsx("flex gap-1.5", met && "text-accent", met === false && "text-danger")}>
      <Icon
        role="img"
        aria-hidden={met === undefined}
        aria-label={t(met ? "met" : "unmet")}
        className={clsx("mt-0.5 size-3 shrink-0", met === undefined && "scale-75")}
      />
      {children}
    </li>
  );
}

function Meter({ score }: { score: 0 | 1 | 2 | 3 | 4 | undefined }) {
  const t = useTranslations("account.password");
  const words = score === undefined ? t("strength") : t(`scores.${score}`);
  const colour = (score ?? 0) < 2 ? "bg-danger" : score === 2 ? "bg-warning" : "bg-accent";
  return (
    <div
      role="meter"
      aria-label={t("strength")}
      aria-valuemin={0}
      aria-valuemax={4}
      aria-valuenow={score ?? 0}
      aria-valuetext={words}
      className="mb-1.5 flex items-center gap-1"
    >
      {[0, 1, 2, 3, 4].map((step) => (
        <span
          key={step}
          className={clsx("h-1 flex-1 rounded-full", score !== undefined && step <= score ? colour : "bg-line")}
        />
      ))}
      <span className="w-20 text-right">{words}</span>
    </div>
  );
}

interface NewPassword {
  /** The two fields, with the rules and the strength meter. */
  readonly fields: (refusal: Message | undefined) => ReactNode;
  /** The password if both fields agree. Otherwise undefined, and the second field says so. */
  readonly take: () => string | undefined;
}

export function useNewPassword(user: string, minLength: number): NewPassword {
  const t = useTranslations("account.password");
  const [password, setPassword] = useState("");
  const [repeated, setRepeated] = useState("");
  const [submitted, setSubmitted] = useState<string>();
  const [strength, setStrength] = useState<typeof Strength>();
  const typed = password !== "";
  const type = (text: string): void => {
    setPassword(text);
    if (!strength) import("./strength").then(setStrength, () => undefined);
  };
  const description = (
    <>
      <Meter score={typed ? strength?.strengthOf(password, user) : undefined} />
      <ul className="flex flex-col gap-0.5">
        <Rule met={typed ? hasLegalLength(password, minLength) : undefined}>
          {t("length", { min: minLength, max: WORD.max })}
        </Rule>
        <Rule met={typed ? hasLegalCharacters(password) : undefined}>{t("characters", { symbols: WORD.symbols })}</Rule>
      </ul>
    </>
  );
  const field = { type: "password", autoComplete: "new-password" };
  return {
    fields: (refusal) => (
      <>
        <TextField
          {...field}
          name="new-password"
          label={t("new")}
          value={password}
          onChange={type}
          description={description}
          refusal={submitted === password ? refusal : undefined}
        />
        <TextField
          {...field}
          name="repeated-password"
          label={t("repeat")}
          value={repeated}
          onChange={setRepeated}
          refusal={submitted !== undefined && repeated !== password ? MISMATCH : undefined}
        />
      </>
    ),
    take: () => {
      setSubmitted(password);
      return password === repeated ? password : undefined;
    },
  };
}
