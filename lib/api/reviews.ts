import { z } from "zod";
import { isoTime, timeOrNull } from "@/lib/core/model/time";
import { csvChunks } from "@/lib/formats/csv";
import { cancelReview, finishProposal } from "@/lib/services/reviews/close";
import { recordRows } from "@/lib/services/reviews/details";
import { reviewInput } from "@/lib/services/reviews/find";
import { listClosedReviews, listOpenReviews } from "@/lib/services/reviews/lists";
import { decideInput, decideMembers, listReviewMembers, membersInput } from "@/lib/services/reviews/members";
import { startInput, startReviews } from "@/lib/services/reviews/start";
import { endpoint } from "./endpoint";
import { CSV, download } from "./http";
import { BY_NAME, isoQuery, pageQuery, pageReply, profileReply } from "./lists";
import { answerProposal, previewing, proposalReply } from "./proposals";
import { done, outcomeReply } from "./replies";

const idQuery = z.object({ id: z.coerce.number<string>().pipe(reviewInput.shape.id) });
const time = z.iso.datetime();
const head = z.object({ id: z.int(), role: z.string() });

const reviewReply = z.union([
  head.extend({
    dueAt: time,
    isOverdue: z.boolean(),
    reviewers: z.array(z.string()).describe("None when it falls to the admins"),
    percent: z.int().describe("How much of it has been decided"),
  }),
  head.extend({ closedAt: time, closedBy: z.string().nullable(), ending: z.string() }),
]);

const memberReply = profileReply.extend({
  addedAt: time,
  until: time.nullable(),
  lastSignIn: time.nullable().describe("To the console, and not to IoTDB"),
  isNewSinceLastRound: z.boolean(),
  choice: decideInput.shape.choice,
  note: z.string(),
});

export const reviewEndpoints = [
  endpoint(
    {
      method: "POST",
      name: "reviews",
      scope: "change",
      summary: "Start a review of each of these roles",
      input: startInput.extend({
        dueAt: isoQuery.pipe(startInput.shape.dueAt),
      }),
      reply: z.object({ ids: z.array(z.int()) }),
    },
    async (caller, terms) => ({ ids: await startReviews(caller, terms) }),
  ),
  endpoint(
    {
      method: "GET",
      name: "reviews",
      scope: "read",
      summary: "The open reviews, or the closed ones, of the roles that the caller owns or manages",
      input: z.object({ state: z.enum(["open", "closed"]).default("open"), page: pageQuery.page }),
      reply: pageReply.extend({ reviews: z.array(reviewReply) }),
    },
    async (caller, asked) => {
      const { rows, total, page, pages } = await (asked.state === "open" ? listOpenReviews : listClosedReviews)(
        caller,
        asked,
      );
      const reviews = rows.map(({ id, role, ...row }) =>
        "ending" in row
          ? { id, role, closedAt: isoTime(row.at), closedBy: row.by, ending: row.ending }
          : {
              id,
              role,
              dueAt: isoTime(row.dueAt),
              isOverdue: row.isOverdue,
              reviewers: row.reviewers.map(({ name }) => name),
              percent: row.percent,
            },
      );
      return { reviews, total, page, pages };
    },
  ),
  endpoint(
    {
      method: "DELETE",
      name: "reviews",
      scope: "change",
      summary: "Cancel a review, without acting on anything decided in it",
      input: idQuery,
      reply: outcomeReply,
    },
    (caller, review) => cancelReview(caller, review).then(done),
  ),
  endpoint(
    {
      method: "GET",
      name: "review-members",
      scope: "read",
      summary: "Who is under an open review, and what has been decided about each",
      input: membersInput.pick({ show: true }).extend({ ...idQuery.shape, ...pageQuery }),
      reply: pageReply.extend({ members: z.array(memberReply) }),
    },
    async (caller, asked) => {
      const { rows, total, page, pages } = await listReviewMembers(caller, { ...asked, ...BY_NAME });
      const members = rows.map(({ name, profile, addedAt, until, lastSignIn, isNewSinceLastRound, decision }) => ({
        name,
        ...profile,
        addedAt: isoTime(addedAt),
        until: timeOrNull(until),
        lastSignIn: timeOrNull(lastSignIn),
        isNewSinceLastRound,
        choice: decision?.choice ?? null,
        note: decision?.note ?? "",
      }));
      return { members, total, page, pages };
    },
  ),
  endpoint(
    {
      method: "POST",
      name: "review-decisions",
      scope: "change",
      summary: "Keep or remove members. Nothing changes for them until the review is finished",
      input: decideInput,
      reply: outcomeReply,
    },
    (caller, decision) => decideMembers(caller, decision).then(done),
  ),
  endpoint(
    {
      method: "POST",
      name: "review-finishes",
      scope: "change",
      summary: "Apply a review's removals, and write its record",
      input: reviewInput.extend(previewing),
      reply: proposalReply,
    },
    (caller, { id, ...how }) => answerProposal(caller, finishProposal(caller, id), how),
  ),
  endpoint(
    {
      method: "GET",
      name: "review-record",
      scope: "read",
      summary: "The record of a closed review, as CSV",
      input: idQuery.extend({ fullNames: z.stringbool().default(false).describe("Adds three columns of full names") }),
    },
    async (caller, { id, fullNames }) =>
      download(`review-${id}.csv`, CSV, csvChunks(await recordRows(caller, id, fullNames))),
  ),
];
