import type { ViewOutput } from "@/lib/services/views";

export type OpenDetails = Extract<ViewOutput<"review">, { closing: null }>;
export type ClosedDetails = Exclude<ViewOutput<"review">, OpenDetails>;
