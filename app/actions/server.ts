"use server";

import { z } from "zod";
import { action } from "@/app/_server/action";
import * as status from "@/lib/services/connected/status";

export const compareNow = action(z.object({}), status.compareNow);
