import type { TestProject } from "vitest/node";
import { postgresFolder } from "./postgres-folder.mjs";
import { startPostgres } from "./postgres";

declare module "vitest" {
  interface ProvidedContext {
    /** Undefined where PostgreSQL is not installed. */
    postgresUrl: string | undefined;
    /** Set in the project that runs the service tests on PostgreSQL. */
    database: "postgresql" | undefined;
  }
}

export default async function setup(project: TestProject) {
  if (!postgresFolder()) return undefined;
  const server = await startPostgres();
  project.provide("postgresUrl", server.url);
  return server.stop;
}
