import { z } from "zod";
import { naming, view } from "@/lib/runtime/view";
import { serviceTokens } from "./tokens";

export const tokenViews = {
  serviceTokens: naming(view(z.object({}), serviceTokens), (tokens) => tokens.map(({ issuer }) => issuer)),
};
