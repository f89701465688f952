import type { Job, Runtime } from "@/lib/runtime/runtime";
import { sweepSignIns } from "@/lib/services/account/sessions";
import { auditJobs } from "@/lib/services/audit/record";
import { directoryJobs } from "@/lib/services/directory/sync";
import { reviewJobs } from "@/lib/services/reviews/jobs";
import { notificationJobs } from "@/lib/services/notifications/jobs";

/** All timed work. */
export const jobsOf = (runtime: Runtime): Job[] => [
  sweepSignIns,
  ...reviewJobs,
  ...auditJobs,
  ...notificationJobs(runtime.settings),
  ...directoryJobs(runtime.settings),
  ...runtime.backend.jobs,
];
