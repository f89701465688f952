import type { ReactNode } from "react";
import { Prefetched } from "@/app/_server/page";
import { AskingAgain } from "@/components/account/asking-again";
import { Shell } from "@/components/shell/shell";

export default function ConsoleLayout({ children }: { children: ReactNode }) {
  return (
    <Prefetched views={{ viewer: {}, serverStatus: {} }}>
      <AskingAgain>
        <Shell>{children}</Shell>
      </AskingAgain>
    </Prefetched>
  );
}
