import type { Metadata } from "next";
import { cookies, headers } from "next/headers";
import { notFound, redirect } from "next/navigation";
import { cache } from "react";
import { signInHref } from "@/components/data/hrefs";
import { attemptAsync } from "@/lib/core/model/refusal";
import { isTimeZone } from "@/lib/formats/dates";
import { pickLocale, type Locale } from "@/lib/i18n/locale";
import { say } from "@/lib/i18n/messages";
import { REQUEST_HEADERS } from "@/lib/runtime/request-headers";
import { authenticate, type Caller } from "@/lib/runtime/caller";
import { currentRuntime } from "@/lib/runtime/runtime";
import { clientOf, cookieName, tokenIn } from "@/lib/runtime/request";

export async function currentLocale(): Promise<Locale> {
  return pickLocale((await cookies()).get("locale")?.value, (await headers()).get("accept-language"));
}

/** UTC until the browser has told its own, or if this Node.js does not know that. */
export async function currentZone(): Promise<string> {
  const timeZone = (await cookies()).get("zone")?.value ?? "UTC";
  return isTimeZone(timeZone) ? timeZone : "UTC";
}

/** A page's `generateMetadata`, from the key of its title. */
export const titled = (key: string) => async (): Promise<Metadata> => ({
  title: say({ key, values: {} }, await currentLocale()),
});

/** Who is looking at this page. Anyone else is sent to sign in, and back here afterwards, or to enrol a factor. */
export const requireCaller = cache(async (admits?: "enrolling"): Promise<Caller> => {
  const request = await headers();
  // A page that is rendered after an action has set a new cookie finds it here, and the old one in the headers.
  const token = (await cookies()).get(cookieName(request, "session"))?.value ?? tokenIn(request);
  const caller = await attemptAsync(() => authenticate(currentRuntime(), token, clientOf(request), admits));
  if (!caller.ok && caller.refusal.key === "request.refusal.factorRequired") redirect("/second-factor");
  return caller.ok ? caller.value : redirect(signInHref(request.get(REQUEST_HEADERS.url) ?? "/"));
});

export interface PageProps {
  readonly params: Promise<Record<string, string>>;
  readonly searchParams: Promise<Record<string, string | string[] | undefined>>;
}

/** A page's query, in the form that `useUrlState` gives the browser. */
export async function queryOf({ searchParams }: PageProps): Promise<URLSearchParams> {
  return new URLSearchParams(Object.entries(await searchParams).map(([key, value]) => [key, [value].flat()[0] ?? ""]));
}

/** The `[name]` of a page's address. Not for `generateMetadata`, which is given its parameters decoded. */
export const nameOf = async ({ params }: PageProps): Promise<string> => decodeURIComponent((await params).name ?? "");

/** The `[id]` of a page's address. */
export async function idOf({ params }: PageProps): Promise<number> {
  const { id = "" } = await params;
  return /^[1-9]\d{0,8}$/.test(id) ? Number(id) : notFound();
}
