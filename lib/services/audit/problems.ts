import type { Message } from "@/lib/core/model/refusal";
import type { Problem } from "@/lib/store/verify";

/** A sentence for each thing that is wrong, for the command and the pages alike. */
export const describeProblems = (problems: readonly Problem[]): Message[] =>
  problems.flatMap((problem): Message[] => {
    const key = `audit.problem.${problem.kind}`;
    if (problem.kind !== "rights") return [{ key, values: "entry" in problem ? { entry: problem.entry } : {} }];
    const rows = problem.named.map((difference) => ({ key: "audit.problem.row", values: { ...difference } }));
    return [{ key, values: { count: problem.count } }, ...rows];
  });
