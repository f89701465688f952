"use client";

import type { Holder } from "@/lib/core/change";

export function PrivilegeEditor(_props: { holder: Holder }) {
  return null;
}
