import { titled } from "@/app/_server/page";
import { ChoosePassword } from "@/components/links/choose-password";

export const generateMetadata = titled("links.choose.title");

export default function Page() {
  return <ChoosePassword />;
}
