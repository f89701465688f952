import type { ReactNode } from "react";
import { Prefetched } from "@/app/_server/page";
import { Shell } from "@/components/shell/shell";

export default function ConsoleLayout({ children }: { children: ReactNode }) {
  return (
    <Prefetched views={{ viewer: {}, serverStatus: {} }}>
      <Shell>{children}</Shell>
    </Prefetched>
  );
}
