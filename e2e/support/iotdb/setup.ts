import type { TestProject } from "vitest/node";
import { iotdbForTests } from "./server";

declare module "vitest" {
  interface ProvidedContext {
    iotdbUrl: string;
  }
}

export default async function setup(project: TestProject) {
  const { url, stop } = await iotdbForTests();
  project.provide("iotdbUrl", url);
  return stop;
}
