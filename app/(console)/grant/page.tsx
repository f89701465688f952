import { titled } from "@/app/_server/page";
import { Prefetched } from "@/app/_server/prefetched";
import { GrantPage } from "@/components/people/grant-page";

export const generateMetadata = titled("shell.nav.grant");

export default function Page() {
  return (
    <Prefetched views={{ myGrants: {} }}>
      <GrantPage />
    </Prefetched>
  );
}
