import { z } from "zod";
import { view } from "@/lib/runtime/view";
import { serviceTokens } from "./tokens";

export const tokenViews = { serviceTokens: view(z.object({}), serviceTokens) };
