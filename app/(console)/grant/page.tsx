import { titled } from "@/app/_server/page";
import { GrantPage } from "@/components/people/grant-page";

export const generateMetadata = titled("shell.nav.grant");

export default function Page() {
  return <GrantPage />;
}
