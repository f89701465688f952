import { titled } from "@/app/_server/page";
import { Prefetched } from "@/app/_server/prefetched";
import { ReviewsPage } from "@/components/reviews/reviews-page";

export const generateMetadata = titled("shell.nav.reviews");

export default function Page() {
  return (
    <Prefetched views={{ openReviews: { page: 1 } }}>
      <ReviewsPage />
    </Prefetched>
  );
}
