"use client";

import { createContext, use } from "react";
import type { Viewer } from "@/lib/services/shell/viewer";

export const ViewerContext = createContext<Viewer | undefined>(undefined);

/** Who is signed in, and what is worth offering them. */
export function useViewer(): Viewer {
  const viewer = use(ViewerContext);
  if (!viewer) throw new Error("useViewer needs the Shell around it");
  return viewer;
}
