import { onTestFinished } from "vitest";
import { startScripted } from "./scripted-server";

/** A scripted server, until the test ends. */
export async function scriptedIotdb(...given: Parameters<typeof startScripted>) {
  const iotdb = await startScripted(...given);
  onTestFinished(iotdb.stop);
  return iotdb;
}
