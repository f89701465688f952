import type { Job, Runtime } from "@/lib/runtime/runtime";
import { sweepSignIns } from "@/lib/services/account/sessions";
import { reviewJobs } from "@/lib/services/reviews/jobs";

/** All timed work. */
export const jobsOf = (runtime: Runtime): Job[] => [sweepSignIns, ...reviewJobs, ...runtime.backend.jobs];
