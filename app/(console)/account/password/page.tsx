import { titled } from "@/app/_server/page";
import { PasswordPage } from "@/components/account/password-page";

export const generateMetadata = titled("account.password.title");

export default function Page() {
  return <PasswordPage />;
}
