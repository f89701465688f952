import { notFound } from "next/navigation";
import { Prefetched, queryOf, titled, type PageProps } from "@/app/_server/page";
import { recordPart } from "@/components/reviews/record-part";
import { ReviewPage } from "@/components/reviews/review-page";

export const generateMetadata = titled("shell.nav.reviews");

export default async function Page(props: PageProps) {
  const { id = "" } = await props.params;
  if (!/^[1-9]\d{0,8}$/.test(id)) notFound();
  return (
    <Prefetched views={{ review: { id: Number(id), page: recordPart(await queryOf(props)) } }}>
      <ReviewPage id={Number(id)} />
    </Prefetched>
  );
}
