import { z } from "zod";
import { view } from "@/lib/runtime/view";
import { describeViewer } from "./viewer";

export const shellViews = { viewer: view(z.object({}), describeViewer) };
