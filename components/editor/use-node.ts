"use client";

import { useView } from "@/components/data/use-view";
import type { CatalogNode } from "@/lib/core/model/catalog";
import { stemOf, type Path } from "@/lib/core/model/path";
import { ANY, isScope, TABLES } from "@/lib/core/model/scope";
import { isVisible, visibleParts } from "@/lib/core/rules/authority";
import { useEditing } from "./editing";

/** The database or table that a scope names: null if there is none, and undefined while the viewer cannot tell. */
export function useCatalogNode(path: Path, isWanted = true): CatalogNode | null | undefined {
  const { viewer } = useEditing();
  const node = stemOf(path);
  const enabled = isWanted && isScope(path) && path !== ANY && isVisible(visibleParts(viewer, TABLES), node);
  const { data } = useView("treeNode", { path: node }, { enabled });
  return enabled ? data : undefined;
}
