"use client";

import { CircleCheck } from "lucide-react";
import { createContext, use, useEffect, useState, type ReactNode } from "react";

const SHOWN_MS = 4000;

const ToastContext = createContext<(text: string) => void>(() => undefined);

/** Says briefly that something was done. Errors do not go here: they stand beside what caused them. */
export const useToast = (): ((text: string) => void) => use(ToastContext);

export function Toasts({ children }: { children: ReactNode }) {
  const [toast, setToast] = useState<{ text: string }>();
  const [show] = useState(() => (text: string) => setToast({ text }));
  useEffect(() => {
    const timer = setTimeout(() => setToast(undefined), SHOWN_MS);
    return () => clearTimeout(timer);
  }, [toast]);
  return (
    <ToastContext value={show}>
      {children}
      {/* Below dialogs: over one, it would hide the title and seem to speak of it. */}
      <div role="status" className="pointer-events-none fixed inset-x-0 top-3 z-35 flex justify-center px-3">
        {toast && (
          <p className="flex items-center gap-2 rounded-lg bg-ink px-3 py-2 text-sm text-surface shadow-overlay">
            <CircleCheck aria-hidden className="size-4 shrink-0" />
            {toast.text}
          </p>
        )}
      </div>
    </ToastContext>
  );
}
