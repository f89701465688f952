import { z } from "zod";
import { pageInput } from "@/lib/runtime/paging";
import { naming, view } from "@/lib/runtime/view";
import { reviewDetails } from "./details";
import { listEndings } from "./endings";
import { reviewInput } from "./find";
import { listClosedReviews, listOpenReviews, listSchedules } from "./lists";
import { listReviewMembers, membersInput } from "./members";

const paged = pageInput.pick({ page: true });

export const reviewViews = {
  openReviews: view(paged, listOpenReviews),
  closedReviews: view(paged, listClosedReviews),
  reviewSchedules: view(paged, listSchedules),
  review: view(reviewInput.extend(paged.shape), reviewDetails),
  reviewMembers: view(membersInput, listReviewMembers),
  endings: naming(view(paged.extend({ days: z.int().min(1).max(3660).default(30) }), listEndings), ({ rows }) =>
    rows.map(({ user }) => user),
  ),
};
