import type { Metadata } from "next";
import { cookies, headers } from "next/headers";
import type { ReactNode } from "react";
import { Root, StyleNonce } from "@/components/shell/root";
import { LANGUAGES } from "@/lib/i18n/locale";
import { MESSAGES } from "@/lib/i18n/messages";
import { REQUEST_HEADERS } from "@/lib/runtime/request-headers";
import { currentLocale, currentZone } from "./_server/page";
import "./globals.css";

// A static page would get no nonce, and would write a cache inside the installed package.
export const dynamic = "force-dynamic";

export const metadata: Metadata = {
  title: { default: "Grantree", template: "%s · Grantree" },
  robots: "noindex",
  icons: { icon: { url: "/icon.svg", type: "image/svg+xml" }, apple: "/apple-touch-icon.png" },
  manifest: "/manifest.webmanifest",
};

export default async function RootLayout({ children }: { children: ReactNode }) {
  const locale = await currentLocale();
  const theme = (await cookies()).get("theme")?.value;
  const nonce = (await headers()).get(REQUEST_HEADERS.nonce) ?? undefined;
  return (
    <html lang={LANGUAGES[locale].tag} data-theme={theme}>
      <head>
        <StyleNonce nonce={nonce} />
        {/* A table that is painted half-read jumps as its other rows arrive. */}
        <link rel="expect" href="#end" blocking="render" />
      </head>
      <body>
        <Root locale={locale} messages={MESSAGES[locale]} theme={theme} timeZone={await currentZone()}>
          {children}
        </Root>
        <div id="end" />
      </body>
    </html>
  );
}
