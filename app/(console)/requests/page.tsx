import { Prefetched, titled } from "@/app/_server/page";
import { RequestsPage } from "@/components/requests/requests-page";

export const generateMetadata = titled("requests.title");

export default function Page() {
  return (
    <Prefetched views={{ requests: {} }}>
      <RequestsPage />
    </Prefetched>
  );
}
