"use client";

import Link from "next/link";
import { Button as AriaButton, type ButtonProps } from "react-aria-components";
import { buttonClass, ButtonIcon, type Look } from "./plain";

export function Button({
  variant,
  small,
  icon,
  className,
  children,
  isPending,
  ...props
}: Look & Omit<ButtonProps, keyof Look>) {
  // Not React Aria's own pending state: what that announces points at the button even after its dialog has closed.
  const waiting = isPending && ({ type: "button", onPress: undefined, "aria-disabled": true } as const);
  return (
    <AriaButton {...props} {...waiting} className={buttonClass({ variant, small, className, children })}>
      <ButtonIcon icon={icon} isPending={isPending} />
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
