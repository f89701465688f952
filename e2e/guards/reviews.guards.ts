import { execute } from "@/lib/services/changes/execute";
import { finishProposal } from "@/lib/services/reviews/close";
import { decideMembers } from "@/lib/services/reviews/members";
import { startReviews } from "@/lib/services/reviews/start";
import { SIGNED_IN, type Guard } from "./cast";

const REVIEWERS = ["owner", "root"] as const;
const STARTERS = ["role_admin", "root"] as const;
const terms = { roles: ["team"], dueAt: Date.parse("2027-01-20"), everyMonths: 3, removesUndecided: false };

async function decided({ as }) {
  const [id] = await startReviews(await as("root"), terms);
  await decideMembers(await as("root"), { id, users: "undecided", choice: "remove" });
  return { id };
}

async function finished(installation) {
  const [{ id }, root] = [await decided(installation), await installation.as("root")];
  await execute(root, finishProposal(root, id));
  return { id };
}

export const guards: Guard[] = [
  { of: "action startReviews", input: terms, allowed: STARTERS },
  { of: "action stopRepeatingReview", input: { role: "team" }, allowed: STARTERS },
  { of: "action cancelReview", input: decided, allowed: STARTERS },
  {
    of: "action decideInReview",
    input: async (installation) => ({ ...(await decided(installation)), users: ["target"], choice: "keep" }),
    allowed: REVIEWERS,
  },
  ...["action previewReview", "action finishReview", "view review", "view reviewMembers"].map((of) => ({
    of,
    input: decided,
    allowed: REVIEWERS,
  })),
  { of: "POST reviews", token: "change", input: { ...terms, dueAt: "2027-01-20T00:00:00Z" }, allowed: STARTERS },
  { of: "GET reviews", token: "read", input: {}, allowed: SIGNED_IN },
  { of: "DELETE reviews", token: "change", input: decided, allowed: STARTERS },
  { of: "GET review-members", token: "read", input: decided, allowed: REVIEWERS },
  {
    of: "POST review-decisions",
    token: "change",
    input: async (installation) => ({ ...(await decided(installation)), users: ["target"], choice: "keep" }),
    allowed: REVIEWERS,
  },
  { of: "POST review-finishes", token: "change", input: decided, allowed: REVIEWERS },
  { of: "GET review-record", token: "read", input: finished, allowed: REVIEWERS },
  { of: "view reviewSchedules", input: {}, allowed: STARTERS },
  // Everyone gets an answer. The tests in lib/services/reviews test what is in it.
  ...["view openReviews", "view closedReviews", "view endings"].map((of) => ({ of, input: {}, allowed: SIGNED_IN })),
];
