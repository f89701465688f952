import { Prefetched, titled } from "@/app/_server/page";
import { ServerPage } from "@/components/server/server-page";

export const generateMetadata = titled("shell.nav.server");

export default function Page() {
  return (
    <Prefetched views={{ server: {} }}>
      <ServerPage />
    </Prefetched>
  );
}
