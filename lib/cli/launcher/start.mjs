// `npm start`: builds if need be, then becomes `grantree serve`, in this same process so that signals reach it.
import path from "node:path";
import { pathToFileURL } from "node:url";
import { build, ROOT } from "./build.mjs";

await build();
process.argv.splice(2, 0, "serve");
await import(pathToFileURL(path.join(ROOT, "dist", "grantree.mjs")).href);
