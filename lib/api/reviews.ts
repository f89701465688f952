import { z } from "zod";
import { csvChunks } from "@/lib/formats/csv";
import { recordRows } from "@/lib/services/reviews/details";
import { reviewInput } from "@/lib/services/reviews/find";
import { endpoint } from "./endpoint";
import { CSV, download } from "./http";

export const reviewEndpoints = [
  endpoint(
    {
      method: "GET",
      name: "review-record",
      scope: "read",
      summary: "The record of a closed review, as CSV",
      input: z.object({ id: z.coerce.number<string>().pipe(reviewInput.shape.id) }),
    },
    async (caller, { id }) => download(`review-${id}.csv`, CSV, csvChunks(await recordRows(caller, id))),
  ),
];
