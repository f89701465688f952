import { notFound } from "next/navigation";
import { titled, type PageProps } from "@/app/_server/page";
import { Prefetched } from "@/app/_server/prefetched";
import { RequestPage } from "@/components/requests/request-page";

export const generateMetadata = titled("requests.title");

export default async function Page(props: PageProps) {
  const { id = "" } = await props.params;
  if (!/^[1-9]\d{0,8}$/.test(id)) notFound();
  return (
    <Prefetched views={{ request: { id: Number(id) } }}>
      <RequestPage id={Number(id)} />
    </Prefetched>
  );
}
