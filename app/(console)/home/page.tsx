import { requireCaller, titled } from "@/app/_server/page";
import { Prefetched } from "@/app/_server/prefetched";
import { HomePage } from "@/components/home/home-page";
import { isAuditor, may } from "@/lib/core/rules/authority";

export const generateMetadata = titled("shell.nav.home");

export default async function Page() {
  const caller = await requireCaller();
  const forAdmins = may.manageUsersOrRoles(caller) && { attention: {} };
  const forAuditors = isAuditor(caller) && { record: {}, separations: {}, closedReviews: { page: 1 } };
  return (
    <Prefetched views={{ home: {}, ...forAdmins, ...forAuditors }}>
      <HomePage />
    </Prefetched>
  );
}
