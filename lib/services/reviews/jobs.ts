import type { Job } from "../runtime/runtime";

export const reviewJobs: readonly Job[] = [];
