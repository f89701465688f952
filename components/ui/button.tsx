"use client";

import clsx from "clsx";
import { LoaderCircle, type LucideIcon } from "lucide-react";
import Link from "next/link";
import type { ComponentProps, ReactNode } from "react";
import { Button as AriaButton, type ButtonProps } from "react-aria-components";

const VARIANTS = {
  primary: "border-transparent bg-accent text-on-accent hover:bg-accent-hover",
  secondary: "border-edge bg-raised hover:bg-subtle",
  ghost: "border-transparent text-muted hover:bg-hover hover:text-ink",
  danger: "border-transparent bg-danger text-surface hover:opacity-90",
};

interface Look {
  readonly variant?: keyof typeof VARIANTS;
  readonly small?: boolean;
  readonly icon?: LucideIcon;
  readonly className?: string;
  /** Without any, give an `aria-label`. */
  readonly children?: ReactNode;
}

export const buttonClass = ({ variant = "secondary", small, className, children }: Look): string =>
  clsx(
    "inline-flex shrink-0 cursor-pointer items-center justify-center gap-1.5 rounded-md border text-sm font-medium whitespace-nowrap transition-colors disabled:pointer-events-none disabled:opacity-45",
    small ? "h-7" : "h-8 pointer-coarse:h-10",
    children === undefined ? "aspect-square" : small ? "px-2" : "px-3",
    VARIANTS[variant],
    className,
  );

export function Button({
  variant,
  small,
  icon,
  className,
  children,
  isPending,
  ...props
}: Look & Omit<ButtonProps, keyof Look>) {
  const Icon = isPending ? LoaderCircle : icon;
  // Not React Aria's own pending state: what that announces points at the button even after its dialog has closed.
  const waiting = isPending && ({ type: "button", onPress: undefined, "aria-disabled": true } as const);
  return (
    <AriaButton {...props} {...waiting} className={buttonClass({ variant, small, className, children })}>
      {Icon && <Icon aria-hidden className={clsx("size-4", isPending && "animate-spin")} />}
      {children}
    </AriaButton>
  );
}

/** A link that looks like a button. With `download`, the address is a file rather than a page. */
export function LinkButton({
  href,
  download,
  ...look
}: Look & { href: string; download?: boolean; "aria-label"?: string }) {
  const props = { href, className: buttonClass(look), "aria-label": look["aria-label"] };
  const content = (
    <>
      {look.icon && <look.icon aria-hidden className="size-4" />}
      {look.children}
    </>
  );
  return download ? (
    <a {...props} download>
      {content}
    </a>
  ) : (
    <Link {...props} prefetch={false}>
      {content}
    </Link>
  );
}

/** A link inside a sentence. */
export function TextLink({ className, ...props }: ComponentProps<typeof Link>) {
  return (
    <Link
      prefetch={false}
      {...props}
      className={clsx(
        "font-medium underline decoration-current/40 underline-offset-2 hover:decoration-current",
        className,
      )}
    />
  );
}
