import type { ReactNode } from "react";
import { currentLocale, requireCaller } from "@/app/_server/page";
import { Prefetched } from "@/app/_server/prefetched";
import { AskingAgain } from "@/components/account/asking-again";
import { Providers } from "@/components/shell/providers";
import { Shell } from "@/components/shell/shell";
import { rememberLanguage } from "@/lib/services/notifications/wording";

export default async function ConsoleLayout({ children }: { children: ReactNode }) {
  rememberLanguage(await requireCaller(), await currentLocale());
  return (
    <Providers>
      <Prefetched views={{ viewer: {}, serverStatus: {}, factorCleared: {} }}>
        <AskingAgain>
          <Shell>{children}</Shell>
        </AskingAgain>
      </Prefetched>
    </Providers>
  );
}
