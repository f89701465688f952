import { requireCaller, titled } from "@/app/_server/page";
import { PasswordPage } from "@/components/account/password-page";
import { landingHref } from "@/components/shell/destinations";
import { withFullName } from "@/lib/core/rules/profile";
import { describeViewer } from "@/lib/services/shell/viewer";

export const generateMetadata = titled("account.password.title");

export default async function Page() {
  const viewer = await describeViewer(await requireCaller());
  return (
    <PasswordPage
      user={viewer.name}
      named={withFullName(viewer.name, viewer.fullName)}
      minLength={viewer.passwordMinLength}
      isConsoleAccount={viewer.consoleAccount === viewer.name}
      landing={landingHref(viewer)}
    />
  );
}
