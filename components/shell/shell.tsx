"use client";

import { Menu } from "lucide-react";
import { useTranslations } from "next-intl";
import dynamic from "next/dynamic";
import { useEffect, useState, type ReactNode } from "react";
import { Dialog } from "react-aria-components";
import { FactorCleared } from "@/components/account/factor-cleared";
import { useLastKnown, useView } from "@/components/data/use-view";
import { ServerBadge } from "@/components/server/server-badge";
import { ServerBanner } from "@/components/server/server-banner";
import { Button, LinkButton } from "@/components/ui/button";
import { Overlay } from "@/components/ui/dialog";
import { Notice } from "@/components/ui/notice";
import { Loaded } from "@/components/ui/states";
import { Logo } from "./logo";
import { Sidebar } from "./sidebar";
import { useViewer, ViewerContext } from "./viewer";

const Palette = dynamic(() => import("./palette").then((module) => module.Palette));

function DefaultPasswordWarning() {
  const [t, viewer] = [useTranslations("shell.defaultPassword"), useViewer()];
  if (!viewer.defaultPassword) return null;
  const isConsoleAccount = viewer.consoleAccount === viewer.name;
  return (
    <Notice
      tone="warning"
      action={
        !isConsoleAccount && (
          <LinkButton small href="/account/password">
            {t("change")}
          </LinkButton>
        )
      }
    >
      {t(isConsoleAccount ? "connected" : "standalone", { admin: viewer.admin })}
    </Notice>
  );
}

function Frame({ children }: { children: ReactNode }) {
  const t = useTranslations("shell");
  const [open, setOpen] = useState<"palette" | "menu">();
  const [close, search] = [() => setOpen(undefined), () => setOpen("palette")];
  useEffect(() => {
    const onKey = (event: KeyboardEvent): void => {
      if (event.key !== "k" || !(event.ctrlKey || event.metaKey)) return;
      event.preventDefault();
      setOpen("palette");
    };
    window.addEventListener("keydown", onKey);
    return () => window.removeEventListener("keydown", onKey);
  }, []);
  return (
    <div className="min-h-dvh lg:flex">
      <header className="sticky top-0 z-30 flex shrink-0 items-center gap-3 border-b bg-canvas px-3 py-2 lg:h-dvh lg:w-56 lg:flex-col lg:items-stretch lg:border-r lg:border-b-0 lg:pt-5 print:hidden">
        <a href="#main" className="sr-only rounded-md bg-raised text-sm focus:not-sr-only focus:absolute focus:p-2">
          {t("skip")}
        </a>
        <div className="px-1">
          <Logo />
        </div>
        <div className="flex min-w-0 flex-1 items-center justify-end gap-1 lg:hidden">
          <ServerBadge />
          <Button variant="ghost" icon={Menu} aria-label={t("menu")} onPress={() => setOpen("menu")} />
        </div>
        <div className="contents max-lg:hidden">
          <Sidebar onSearch={search} />
        </div>
      </header>
      <main
        id="main"
        tabIndex={-1}
        className="outline-none! mx-auto w-full max-w-7xl min-w-0 px-4 py-5 md:px-8 md:py-6"
      >
        <div className="mb-5 flex flex-col gap-2 empty:hidden print:hidden">
          <ServerBanner />
          <DefaultPasswordWarning />
          <FactorCleared />
        </div>
        {children}
      </main>
      {open === "palette" && <Palette onClose={close} />}
      {open === "menu" && (
        <Overlay isDismissable onClose={close}>
          <Dialog aria-label={t("menu")} className="p-3 outline-none!">
            <Sidebar onSearch={search} onNavigate={close} />
          </Dialog>
        </Overlay>
      )}
    </div>
  );
}

export function Shell({ children }: { children: ReactNode }) {
  const view = useView("viewer", {});
  const viewer = useLastKnown(view);
  if (!viewer)
    return (
      <main className="p-8">
        <Loaded view={view}>{() => null}</Loaded>
      </main>
    );
  return (
    <ViewerContext value={viewer}>
      <Frame>{children}</Frame>
    </ViewerContext>
  );
}
