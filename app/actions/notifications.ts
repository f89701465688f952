"use server";

import { action } from "@/app/_server/action";
import { channelInput, sendTest } from "@/lib/services/notifications/status";

export const sendTestNotification = action(channelInput, sendTest);
