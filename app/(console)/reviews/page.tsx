import { Prefetched, titled } from "@/app/_server/page";
import { ReviewsPage } from "@/components/reviews/reviews-page";

export const generateMetadata = titled("shell.nav.reviews");

export default function Page() {
  return (
    <Prefetched views={{ openReviews: { page: 1 } }}>
      <ReviewsPage />
    </Prefetched>
  );
}
