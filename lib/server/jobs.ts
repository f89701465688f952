import type { Job, Runtime } from "@/lib/runtime/runtime";
import { sweepSignIns } from "@/lib/services/account/sessions";
import { reviewJobs } from "@/lib/services/reviews/jobs";
import { notificationJobs } from "@/lib/services/notifications/jobs";

/** All timed work. */
export const jobsOf = (runtime: Runtime): Job[] => [
  sweepSignIns,
  ...reviewJobs,
  ...notificationJobs(runtime.settings),
  ...runtime.backend.jobs,
];
