import { titled } from "@/app/_server/page";
import { Prefetched } from "@/app/_server/prefetched";
import { RequestsPage } from "@/components/requests/requests-page";

export const generateMetadata = titled("requests.title");

export default function Page() {
  return (
    <Prefetched views={{ requests: {} }}>
      <RequestsPage />
    </Prefetched>
  );
}
