import { titled } from "@/app/_server/page";
import { ChoosePassword } from "@/components/links/choose-password";
import { Providers } from "@/components/shell/providers";

export const generateMetadata = titled("links.choose.title");

export default function Page() {
  return (
    <Providers>
      <ChoosePassword />
    </Providers>
  );
}
