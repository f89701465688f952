import { titled } from "@/app/_server/page";
import { AccessPage } from "@/components/access/access-page";

export const generateMetadata = titled("shell.nav.access");

export default function Page() {
  return <AccessPage />;
}
