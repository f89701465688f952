import { z } from "zod";
import { view } from "@/lib/runtime/view";
import { listAttention } from "./attention";
import { describeHome } from "./home";

export const homeViews = { home: view(z.object({}), describeHome), attention: view(z.object({}), listAttention) };
