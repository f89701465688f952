"use client";

import type { ComponentProps } from "react";

/** A form that the page handles itself. Submitted before the page is live it posts, which keeps its fields out of the address. */
export function Form({ onSubmit, ...props }: Omit<ComponentProps<"form">, "onSubmit"> & { onSubmit: () => void }) {
  return (
    <form
      method="post"
      {...props}
      onSubmit={(event) => {
        event.preventDefault();
        // React passes a dialog's events up to the form in which its button stands.
        event.stopPropagation();
        onSubmit();
      }}
    />
  );
}
