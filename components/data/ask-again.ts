"use client";

import { createContext } from "react";

/** Asks the viewer to sign in again without leaving the page, and says whether they did. */
export const AskAgain = createContext<() => Promise<boolean>>(() => Promise.resolve(false));
