"use client";

import { VOCABULARIES } from "@/lib/core/model/privilege";
import { useViewer } from "./viewer";

export const useHasTables = (): boolean => VOCABULARIES[useViewer().generation].tableGlobals !== undefined;
