// The looks of buttons and fields without React Aria, which the sign-in page does not load.
import clsx from "clsx";
import { LoaderCircle, type LucideIcon } from "lucide-react";
import type { ComponentProps, ReactNode } from "react";

// 16px on touch screens, below which iOS zooms in on the field.
export const inputClass =
  "h-8 w-full min-w-0 rounded-md border border-edge bg-surface px-2.5 text-sm -outline-offset-1! aria-invalid:border-danger disabled:opacity-50 pointer-coarse:h-10 pointer-coarse:text-lg";

export const labelClass = "text-sm font-medium";

const VARIANTS = {
  primary: "border-transparent bg-accent text-on-accent hover:bg-accent-hover",
  secondary: "border-edge bg-raised hover:bg-subtle",
  ghost: "border-transparent text-muted hover:bg-hover hover:text-ink",
  danger: "border-transparent bg-danger text-surface hover:opacity-90",
};

export interface Look {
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

export function ButtonIcon({ icon, isPending }: { icon: LucideIcon | undefined; isPending: boolean | undefined }) {
  const Icon = isPending ? LoaderCircle : icon;
  return Icon && <Icon aria-hidden className={clsx("size-4", isPending && "animate-spin")} />;
}

type PlainButtonProps = Look & Omit<ComponentProps<"button">, keyof Look> & { readonly isPending?: boolean };

export function PlainButton({ variant, small, icon, className, children, isPending, ...props }: PlainButtonProps) {
  const waiting = isPending && ({ type: "button", "aria-disabled": true } as const);
  return (
    <button type="button" {...props} {...waiting} className={buttonClass({ variant, small, className, children })}>
      <ButtonIcon icon={icon} isPending={isPending} />
      {children}
    </button>
  );
}
