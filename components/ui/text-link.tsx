import clsx from "clsx";
import Link from "next/link";
import type { ComponentProps } from "react";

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
