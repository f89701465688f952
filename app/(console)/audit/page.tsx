import { titled } from "@/app/_server/page";
import { Prefetched } from "@/app/_server/prefetched";
import { AuditPage } from "@/components/audit/audit-page";

export const generateMetadata = titled("shell.nav.audit");

export default function Page() {
  return (
    <Prefetched views={{ record: {}, separations: {} }}>
      <AuditPage />
    </Prefetched>
  );
}
