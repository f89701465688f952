import { redirect } from "next/navigation";
import { requireCaller, titled } from "@/app/_server/page";
import { AskingAgain } from "@/components/account/asking-again";
import { RequiredFactor } from "@/components/account/required-factor";
import { Providers } from "@/components/shell/providers";
import { named } from "@/lib/core/rules/profile";
import { lacksFactor } from "@/lib/runtime/admission";
import { clearingOf } from "@/lib/services/account/ways-in";

export const generateMetadata = titled("account.factor.title");

/** The one page for someone who lacks a required second factor. */
export default async function Page() {
  const caller = await requireCaller("enrolling");
  if (!lacksFactor(caller, caller.runtime.settings, caller.session)) redirect("/account");
  return (
    <Providers>
      <AskingAgain>
        <RequiredFactor user={named(caller.user)} clearing={await clearingOf(caller)} />
      </AskingAgain>
    </Providers>
  );
}
