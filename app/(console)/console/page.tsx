import { titled } from "@/app/_server/page";
import { ConsolePage } from "@/components/console/console-page";

export const generateMetadata = titled("shell.nav.console");

export default function Page() {
  return <ConsolePage />;
}
