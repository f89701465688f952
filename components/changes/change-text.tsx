"use client";

import clsx from "clsx";
import { Minus, Plus } from "lucide-react";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Code } from "@/components/ui/code";
import { useFormatTime } from "@/components/ui/time";
import { ATTRIBUTES } from "@/lib/core/model/attributes";
import { subjectsOf, type Change, type Grant } from "@/lib/core/model/change";
import { isGlobalPrivilege } from "@/lib/core/model/privilege";
import { showPath } from "@/lib/core/model/scope";
import { sidesIn, type Side } from "@/lib/core/model/separation";

/** The tags that messages may use: `<b>` for names, `<code>` for paths. */
export const RICH = {
  b: (chunks: ReactNode) => <b className="font-medium">{chunks}</b>,
  code: (chunks: ReactNode) => <Code>{chunks}</Code>,
};

interface Described {
  /** Of the user whom the change is about. */
  readonly fullName?: string | null | undefined;
}

/** `RICH` with `<who>`, for the login name of the user whom a sentence is about. Their full name goes before it. */
export const richAbout = ({ fullName }: Described) => ({
  ...RICH,
  who: (name: ReactNode) =>
    fullName ? (
      <>
        <bdi className="font-medium">{fullName}</bdi> <span className="text-muted">{name}</span>
      </>
    ) : (
      RICH.b(name)
    ),
});

/** "Write data on root.ln.**", or a global privilege's name alone. */
export function GrantText({ grant: { privilege, path } }: { grant: Pick<Grant, "privilege" | "path"> }) {
  const t = useTranslations();
  const values = { ...RICH, privilege: t(`core.privilege.${privilege}.name`), path: showPath(path) };
  return t.rich(isGlobalPrivilege(privilege) ? "changes.grantGlobal" : "changes.grantOn", values);
}

function AttributeText({ op, holder, name, value, fullName }: Change & Described & { kind: "attribute" }) {
  const t = useTranslations("people");
  const values = { ...richAbout({ fullName }), op, name: holder.name, attribute: t(`attribute.${name}`), value };
  return t.rich(
    name === "suspended" || name === "requestable"
      ? `change.${name}`
      : `change.${ATTRIBUTES[name].type === "flag" ? "flag" : "text"}`,
    values,
  );
}

export function SideText({ side }: { side: Side }) {
  const t = useTranslations();
  if ("role" in side) return t.rich("audit.rules.membersOf", { ...RICH, role: side.role });
  const { privilege, path } = side;
  if (privilege !== "READ" && privilege !== "WRITE") return <GrantText grant={{ privilege, path }} />;
  return t.rich("changes.grantOn", { ...RICH, privilege: t(`audit.rules.${privilege}`), path });
}

function SeparationText({ op, name, value }: Change & { kind: "separation" }) {
  const [t, [first, second]] = [useTranslations("audit.rules"), sidesIn(value)];
  const sides = { first: () => <SideText side={first} />, second: () => <SideText side={second} /> };
  return t.rich("change", { ...RICH, ...sides, op, name });
}

/** One change in words. */
function ChangeText({ change, fullName }: Described & { change: Change }) {
  const [t, formatTime] = [useTranslations("changes"), useFormatTime()];
  const { user = "", role = "" } = subjectsOf(change);
  const values = { ...richAbout({ fullName }), op: change.op, user, role };
  switch (change.kind) {
    case "grant": {
      const grant = () => <GrantText grant={change} />;
      return t.rich("change.grant", { ...values, ...change.holder, grant, option: String(change.grantOption) });
    }
    case "membership":
      return t.rich("change.membership", {
        ...values,
        until: change.until === null ? "never" : formatTime(change.until),
      });
    case "attribute":
      return <AttributeText {...change} fullName={fullName} />;
    case "separation":
      return <SeparationText {...change} />;
    case "rename":
      return t.rich("change.rename", { ...values, to: change.to });
    default:
      return t.rich(`change.${change.kind}`, values);
  }
}

/** A list item: the change in words behind its sign, and any remarks under it. */
export function ChangeItem({ change, fullName, children }: Described & { change: Change; children?: ReactNode }) {
  const Sign = change.op === "add" ? Plus : Minus;
  return (
    <li className="flex gap-2 text-sm">
      <Sign
        aria-hidden
        strokeWidth={2.5}
        className={clsx("mt-0.75 size-3.5 shrink-0", change.op === "add" ? "text-accent" : "text-danger")}
      />
      <div className="min-w-0 wrap-anywhere">
        <ChangeText change={change} fullName={fullName} />
        {children}
      </div>
    </li>
  );
}
