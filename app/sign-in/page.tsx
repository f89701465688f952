import { queryOf, titled, type PageProps } from "@/app/_server/page";
import { SignInForm } from "@/components/account/sign-in-form";
import { currentRuntime } from "@/lib/runtime/runtime";

export const generateMetadata = titled("account.signIn.title");

export default async function SignInPage(props: PageProps) {
  const [{ backend, settings }, next] = [currentRuntime(), (await queryOf(props)).get("next") ?? "/"];
  return <SignInForm next={next} mode={backend.mode} hasProvider={settings.GRANTREE_OIDC_ISSUER !== undefined} />;
}
