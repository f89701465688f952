import { z } from "zod";
import { isoTime } from "@/lib/core/model/time";
import { pageInput } from "@/lib/runtime/paging";

export const pageQuery = {
  page: z.coerce.number<string>().int().min(1).default(1).describe("Of 50 rows"),
  search: pageInput.shape.search,
};

export const pageReply = z.object({ total: z.int(), page: z.int(), pages: z.int() });

export const profileReply = z.object({
  name: z.string(),
  fullName: z.string().optional(),
  email: z.string().optional(),
  department: z.string().optional(),
  service: z.boolean(),
  suspended: z.boolean(),
});

export const timeOrNull = (time: number | null): string | null => (time === null ? null : isoTime(time));
