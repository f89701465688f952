import { z } from "zod";
import { pageInput } from "@/lib/runtime/paging";

export const pageQuery = {
  page: z.coerce.number<string>().int().min(1).default(1).describe("Of 50 rows"),
  search: pageInput.shape.search,
};

export const BY_NAME = { sort: "name", descending: false } as const;

export const limitQuery = z.coerce.number<string>().int().min(1).max(1000).default(100);

export const isoQuery = z.iso.datetime({ offset: true }).transform(Date.parse);

export const pageReply = z.object({ total: z.int(), page: z.int(), pages: z.int() });

export const profileReply = z.object({
  name: z.string(),
  fullName: z.string().optional(),
  email: z.string().optional(),
  department: z.string().optional(),
  service: z.boolean(),
  suspended: z.boolean(),
});
