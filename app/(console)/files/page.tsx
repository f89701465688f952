import { titled } from "@/app/_server/page";
import { FilesPage } from "@/components/files/files-page";

export const generateMetadata = titled("shell.nav.files");

export default function Page() {
  return <FilesPage />;
}
