import { z } from "zod";
import { mayHandOut } from "@/lib/core/rules/authority";
import type { CatalogContents } from "@/lib/core/model/catalog";
import { subjectsOf } from "@/lib/core/model/change";
import { LIMITS } from "@/lib/core/model/limits";
import { attemptAsync, Refused } from "@/lib/core/model/refusal";
import { isCurrent } from "@/lib/core/model/holders";
import { OLD_VERSIONS } from "@/lib/core/plan/upgrade";
import { MEANINGS, parseChoices } from "@/lib/formats/columns";
import { encodingCalled, ENCODINGS } from "@/lib/formats/encodings";
import type { Contents } from "@/lib/formats/contents";
import { isTimeZone } from "@/lib/formats/dates";
import { refusalOf, WHOLE_FILE } from "@/lib/formats/notes";
import { readContents } from "@/lib/formats/read";
import { refuse } from "@/lib/formats/reasons";
import { saveCatalog } from "../catalog/catalog";
import { refuse as refuseRequest } from "@/lib/runtime/reasons";
import { execute } from "../changes/execute";
import { recordRefusal } from "../changes/refusals";
import { decide, type Proposal } from "../changes/proposal";
import { nameInput } from "@/lib/runtime/input";
import { callerIn, type Caller } from "@/lib/runtime/caller";
import { checkPasswords, findSamePasswords } from "./passwords";
import { planEntries, prune } from "./plan-entries";
import { planSeparations } from "./plan-separations";
import { planSteps } from "./plan-steps";
import { Planner } from "./planner";
import { progressOf, type Progress, type ProgressOf } from "./progress";
import { reportOn, type Report } from "./report";
import { newInCatalog } from "./series";
import { readConsistently, versionOf } from "@/lib/runtime/consistent-read";

const flag = z.stringbool().default(false);

const parsedBy =
  <T>(parse: (text: string) => T | undefined, message: string) =>
  (text: string, context: z.RefinementCtx): T => {
    const value = parse(text);
    if (value === undefined) context.addIssue({ code: "custom", message });
    return value ?? z.NEVER;
  };

export const importInput = z.object({
  name: nameInput.default("").describe("The file's name. Where its ending says nothing, the content does"),
  apply: flag.describe("Without it, the reply is only the plan"),
  prune: flag.describe("Drop the users and roles that an access file does not name"),
  create: flag.describe("Create the users and roles that a table, script or listing names without creating them"),
  from: z.enum(OLD_VERSIONS).optional().describe("The version that grants from before 1.3 come from"),
  timeZone: z
    .string()
    .refine(isTimeZone, "must be a zone such as Asia/Shanghai")
    .optional()
    .describe("For times that name no zone. UTC by default"),
  sheet: nameInput.optional().describe("The one sheet of a workbook to read. By default, all with a known header"),
  header: z.coerce.number().int().min(0).optional().describe("The line of a table's header, or 0 if it has none"),
  columns: z
    .string()
    .max(4000)
    .transform(parsedBy(parseChoices, `must be like A:user,Ends:until, with ${MEANINGS.join(", ")}`))
    .optional()
    .describe(`What columns mean, each by its letter or header: \`A:user,Ends:until\`. One of ${MEANINGS.join(", ")}`),
  encoding: z
    .string()
    .transform(parsedBy(encodingCalled, `must be one of ${ENCODINGS.join(", ")}`))
    .optional()
    .describe("Of a text without a byte-order mark, such as shift_jis, euc-kr or windows-1251"),
  expected: z.string().optional().describe("The `fingerprint` of the plan that was confirmed"),
});

export type ImportInput = z.output<typeof importInput>;

/** A large file is a lot of work, so it is taken only from those who have rights to hand out. */
export const uploadLimit = (caller: Caller): number => (mayHandOut(caller) ? LIMITS.fileBytes : LIMITS.requestBytes);

const TRIES = 3;

/** One file on its way in. */
class Import {
  private last: { planner: Planner; version: string } | undefined;

  constructor(
    private readonly contents: Contents,
    private readonly catalog: CatalogContents,
    private readonly input: ImportInput,
    private readonly samePasswords: ReadonlySet<string>,
    private readonly progress: ProgressOf,
  ) {}

  /** Undefined if the plan went stale and `mayRetry`, which is then no refusal for history. */
  async run(caller: Caller, mayRetry: boolean): Promise<Report | undefined> {
    const { contents, catalog, input } = this;
    const { planner, report } = await readConsistently(caller, async (current) => {
      const planner = await this.plan(current);
      const decision =
        planner.errors.count > 0 ? undefined : await decide(current, current.state, this.proposal(planner));
      return { planner, report: await reportOn(contents, planner, decision && { decision, catalog }) };
    });
    if (!input.apply) return report;
    if (report.fingerprint === null) {
      const denied = report.errors.find(({ code }) => code === 803 || code === 817);
      const refusal = denied ? refusalOf(denied) : refuse("hasErrors", { count: report.errorCount }).refusal;
      const subjects = [
        ...contents.entries.map(({ holder }) => ({ [holder.kind]: holder.name })),
        ...contents.entries.flatMap(({ owners = [] }) => owners.map(({ name }) => ({ user: name }))),
        ...contents.entries.flatMap(({ roles = [] }) => roles.map(({ name }) => ({ role: name }))),
        ...contents.steps.map(({ command }) => subjectsOf(command)),
      ];
      await recordRefusal(caller, { origin: "import", about: { file: input.name }, subjects }, refusal);
      return report;
    }
    this.progress("writing")(0, 0);
    // The reply shows this plan, so no other may be applied in its name.
    const proposal = { ...this.proposal(planner), expected: input.expected ?? report.fingerprint, quiet: true };
    const done = await attemptAsync(() => execute(caller, proposal));
    if (done.ok) return { ...report, applied: true };
    if (mayRetry && refuseRequest.is(done.refusal, "previewStale")) return undefined;
    await recordRefusal(caller, proposal, done.refusal);
    throw new Refused(done.refusal);
  }

  private proposal({ commands, actor }: Planner): Proposal {
    const { catalog, input } = this;
    return {
      commands,
      origin: "import",
      about: { file: input.name },
      besides: [...catalog.databases, "", ...catalog.series, "", ...(catalog.aliases ?? []).flat()],
      onProgress: this.progress("writing"),
      draft: async ({ state }) => {
        const { draft, errors } = await this.plan(callerIn(actor, state));
        const [first] = errors.inOrder();
        if (first) throw new Refused(refusalOf(first));
        return draft;
      },
      alongside: async (transaction) => {
        if (catalog.series.length + catalog.databases.length + (catalog.aliases?.length ?? 0) === 0) return;
        await saveCatalog(transaction, actor, catalog, { mode: "add", origin: "import" });
      },
    };
  }

  /** The last plan holds for as long as no right has changed, and no membership has reached its end. */
  private async plan(caller: Caller): Promise<Planner> {
    const { contents, input, last, samePasswords } = this;
    const version = versionOf(caller);
    if (last?.version === version && last.planner.actor.state === caller.state) {
      const then = last.planner.actor.now;
      const ending = [...caller.state.ending];
      if (ending.every((each) => isCurrent(each, then) === isCurrent(each, caller.now))) return last.planner;
    }
    const planner = new Planner(caller, contents);
    const tell = this.progress("planning");
    let done = 0;
    const onStep = (): void => tell(++done, contents.entries.length + contents.steps.length);
    await planEntries(planner, contents.entries, onStep);
    planSeparations(planner, contents.separations);
    await planSteps(planner, contents, { create: input.create, samePasswords, onStep });
    await checkPasswords(planner, contents.steps);
    if (input.prune && contents.errors.count === 0) await prune(planner, contents.entries);
    this.last = { planner, version };
    return planner;
  }
}

/** Plans a file against the caller's own rights and, if asked and nothing is wrong with it, applies all of it. */
export async function importFile(
  caller: Caller,
  bytes: Uint8Array,
  input: ImportInput,
  onProgress: (progress: Progress) => void = () => undefined,
): Promise<Report> {
  const progress = progressOf(onProgress);
  const reader = { vocabulary: caller.state.vocabulary, now: caller.now, maxBytes: uploadLimit(caller) };
  const contents = await readContents(bytes, { ...input, ...reader, onProgress: progress("reading") });
  if (input.prune && contents.kind !== "access")
    contents.errors.add(WHOLE_FILE, refuse("pruneNeedsAccessFile").refusal);
  const catalog = await newInCatalog(caller, contents);
  const file = new Import(contents, catalog, input, await findSamePasswords(caller, contents.steps), progress);
  // Someone who confirmed no plan wants the file applied to whatever is there by then.
  for (let tries = 1; ; tries++) {
    const report = await file.run(caller, input.expected === undefined && tries < TRIES);
    if (report) return report;
  }
}
