import { readFileSync } from "node:fs";
import path from "node:path";
import { PASSWORD } from "../server";
import type { Direct } from "./direct";

export const recordingFile = (version: string) => path.join(import.meta.dirname, "recordings", `${version}.jsonl`);

/** What a real server was asked, from when it was new, with its answers. */
export const readRecording = (version: string) =>
  readFileSync(recordingFile(version), "utf8")
    .trimEnd()
    .split("\n")
    .map((line) => JSON.parse(line));

/** Asks a server the statement of one step. The administrator has its first password, under either of its names. */
export function askStep(iotdb: Direct, { as, sql, model }) {
  const password = as === "root" || as === "boss1" ? "root" : PASSWORD;
  return (model === "table" ? iotdb.tables : iotdb).answer(sql, as, password);
}
