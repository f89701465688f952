import { z } from "zod";
import { naming, view } from "@/lib/runtime/view";
import { describeViewer } from "./viewer";

export const shellViews = {
  viewer: naming(view(z.object({}), describeViewer), ({ name, admin, consoleAccount }) => [
    name,
    admin,
    consoleAccount ?? admin,
  ]),
};
