import { Prefetched, titled } from "@/app/_server/page";
import { HomePage } from "@/components/home/home-page";

export const generateMetadata = titled("shell.nav.home");

export default function Page() {
  return (
    <Prefetched views={{ home: {} }}>
      <HomePage />
    </Prefetched>
  );
}
