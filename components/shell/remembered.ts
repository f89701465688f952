import { createContext } from "react";

export const ThemeContext = createContext<string | undefined>(undefined);

const YEAR_SECONDS = 365 * 86_400;

/** In a cookie, so that the server renders the next page in that language, theme and time zone from the start. */
export function remember(name: "locale" | "theme" | "zone", value: string): void {
  const secure = window.location.protocol === "https:" ? "; secure" : "";
  document.cookie = `${name}=${encodeURIComponent(value)}; path=/; max-age=${YEAR_SECONDS}; samesite=lax${secure}`;
}
