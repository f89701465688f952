"use client";

import clsx from "clsx";
import { Check, Copy } from "lucide-react";
import { useTranslations } from "next-intl";
import { Children, Fragment, useState, type ReactNode } from "react";
import { Button } from "./button";
import { useCopy } from "./use-copy";

/** A long path breaks after a dot, and so never between the two stars, which would show another pattern. */
const breakable = (path: string): ReactNode =>
  path.split(/(?<=\.)/).map((piece, i) => (
    <Fragment key={i}>
      {i > 0 && piece !== "**" && <wbr />}
      {piece === "**" ? <span className="whitespace-nowrap">**</span> : piece}
    </Fragment>
  ));

/** A path, privilege or statement inside other text. */
export function Code({ className, children }: { className?: string; children: ReactNode }) {
  // A message hands its path over as a list of one.
  const [text, ...rest] = Children.toArray(children);
  const isPath = rest.length === 0 && typeof text === "string" && text.startsWith("root.");
  return (
    <code
      className={clsx(
        "text-[0.94em] whitespace-pre-wrap wrap-anywhere",
        isPath && "inline-block max-w-full",
        className,
      )}
    >
      {isPath ? breakable(text) : children}
    </code>
  );
}

export function CopyButton({ text }: { text: string }) {
  const t = useTranslations("common");
  const [copied, setCopied] = useState<string>();
  const copy = useCopy();
  return (
    <Button
      variant="ghost"
      small
      icon={copied === text ? Check : Copy}
      aria-label={t(copied === text ? "copied" : "copy")}
      onPress={() => void copy(text).then((done) => done && setCopied(text))}
    />
  );
}

/** Statements, one to a line, that can be copied. */
export function CodeBlock({ label, lines }: { label: string; lines: readonly string[] }) {
  const text = lines.join("\n");
  return (
    <div className="flex items-start rounded-lg bg-subtle">
      <pre
        role="group"
        aria-label={label}
        tabIndex={0}
        className="max-h-48 min-w-0 flex-1 overflow-y-auto px-3 py-2 text-xs leading-5 whitespace-pre-wrap wrap-anywhere"
      >
        {text}
      </pre>
      <div className="p-1 print:hidden">
        <CopyButton text={text} />
      </div>
    </div>
  );
}
