import { titled } from "@/app/_server/page";
import { AuditPage } from "@/components/audit/audit-page";

export const generateMetadata = titled("shell.nav.audit");

export default function Page() {
  return <AuditPage />;
}
