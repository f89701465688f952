import { idOf, titled, type PageProps } from "@/app/_server/page";
import { Prefetched } from "@/app/_server/prefetched";
import { RequestPage } from "@/components/requests/request-page";

export const generateMetadata = titled("requests.title");

export default async function Page(props: PageProps) {
  const id = await idOf(props);
  return (
    <Prefetched views={{ request: { id } }}>
      <RequestPage id={id} />
    </Prefetched>
  );
}
