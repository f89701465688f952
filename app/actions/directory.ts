"use server";

import { z } from "zod";
import { action } from "@/app/_server/action";
import { applySync, previewSync } from "@/lib/services/directory/sync";

export const previewDirectorySync = action(z.object({}), previewSync);

export const applyDirectorySync = action(z.object({ expected: z.string().max(256) }), (caller, { expected }) =>
  applySync(caller, expected),
);
