"use server";

import { z } from "zod";
import { action } from "@/app/_server/action";
import * as status from "@/lib/services/server/status";

export const compareNow = action(z.object({}), status.compareNow);
