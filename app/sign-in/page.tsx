import { queryOf, titled, type PageProps } from "@/app/_server/page";
import { SignInForm } from "@/components/account/sign-in-form";
import { currentRuntime } from "@/lib/runtime/runtime";

export const generateMetadata = titled("account.signIn.title");

export default async function SignInPage(props: PageProps) {
  return <SignInForm next={(await queryOf(props)).get("next") ?? "/"} mode={currentRuntime().backend.mode} />;
}
