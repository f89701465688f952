import { queryOf, titled, type PageProps } from "@/app/_server/page";
import { Prefetched } from "@/app/_server/prefetched";
import { historyFilter } from "@/components/history/history-filter";
import { HistoryPage } from "@/components/history/history-page";

export const generateMetadata = titled("shell.nav.history");

export default async function Page(props: PageProps) {
  return (
    <Prefetched views={{ history: historyFilter(await queryOf(props)) }}>
      <HistoryPage />
    </Prefetched>
  );
}
