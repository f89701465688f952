import { requireCaller, titled } from "@/app/_server/page";
import { Prefetched } from "@/app/_server/prefetched";
import { AccountPage } from "@/components/account/account-page";

export const generateMetadata = titled("shell.nav.account");

export default async function Page() {
  const { name } = (await requireCaller()).user;
  return (
    <Prefetched views={{ user: { name }, myGrants: {}, signIns: { user: name }, waysIn: { user: name } }}>
      <AccountPage />
    </Prefetched>
  );
}
