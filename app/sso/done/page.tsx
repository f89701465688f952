import { queryOf, requireCaller, titled, type PageProps } from "@/app/_server/page";
import { localHref } from "@/components/data/hrefs";
import { SignedInAgain, SsoProblem } from "@/components/sso/outcome";
import { MESSAGES } from "@/lib/i18n/messages";

export const generateMetadata = titled("sso.title");

const PROBLEMS = [
  ...Object.keys(MESSAGES.en.sso.refusal).map((key) => `sso.refusal.${key}`),
  "links.refusal.deadLink",
  "server.refusal.signInDown",
];

export default async function Page(props: PageProps) {
  const query = await queryOf(props);
  if (!query.has("problem")) return <SignedInAgain user={(await requireCaller("enrolling")).user.name} />;
  const problem = PROBLEMS.find((key) => key === query.get("problem")) ?? "sso.refusal.notVouched";
  return <SsoProblem problem={problem} next={localHref(query.get("next") ?? undefined)} />;
}
