import { queryOf, titled, type PageProps } from "@/app/_server/page";
import { CodeForm } from "@/components/account/code-form";

export const generateMetadata = titled("account.factor.title");

export default async function Page(props: PageProps) {
  return <CodeForm next={(await queryOf(props)).get("next") ?? "/"} />;
}
