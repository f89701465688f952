import { titled } from "@/app/_server/page";
import { Prefetched } from "@/app/_server/prefetched";
import { DirectorySection } from "@/components/directory/directory-section";
import { Channels } from "@/components/notifications/channels";
import { ServerPage } from "@/components/server/server-page";

export const generateMetadata = titled("shell.nav.server");

export default function Page() {
  return (
    <Prefetched views={{ server: {}, directory: {}, channels: {} }}>
      <ServerPage />
      <DirectorySection />
      <Channels />
    </Prefetched>
  );
}
