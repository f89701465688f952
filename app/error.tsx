"use client";

import { DeadEnd } from "@/components/shell/dead-end";

export default function Failure() {
  return <DeadEnd kind="failure" />;
}
