import { titled } from "@/app/_server/page";
import { Prefetched } from "@/app/_server/prefetched";
import { HomePage } from "@/components/home/home-page";

export const generateMetadata = titled("shell.nav.home");

export default function Page() {
  return (
    <Prefetched views={{ home: {} }}>
      <HomePage />
    </Prefetched>
  );
}
