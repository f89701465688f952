import { idOf, queryOf, titled, type PageProps } from "@/app/_server/page";
import { Prefetched } from "@/app/_server/prefetched";
import { listQuery, pageIn } from "@/components/data/list-query";
import { ReviewPage } from "@/components/reviews/review-page";

export const generateMetadata = titled("shell.nav.reviews");

export default async function Page(props: PageProps) {
  const id = await idOf(props);
  const query = await queryOf(props);
  const reviewMembers = { id, show: "all", ...listQuery(query) } as const;
  return (
    <Prefetched views={{ review: { id, page: pageIn(query, "part") }, reviewMembers }}>
      <ReviewPage id={id} />
    </Prefetched>
  );
}
