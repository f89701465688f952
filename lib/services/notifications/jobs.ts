import type { Job } from "@/lib/runtime/runtime";
import type { Settings } from "@/lib/runtime/settings";
import { deliveryJobs } from "./deliver";
import { reminderJob } from "./reminders";

export function notificationJobs(settings: Settings): Job[] {
  const deliveries = deliveryJobs(settings);
  return deliveries.length > 0 ? [reminderJob, ...deliveries] : [];
}
