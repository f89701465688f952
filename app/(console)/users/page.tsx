import { Prefetched, queryOf, titled, type PageProps } from "@/app/_server/page";
import { listQuery } from "@/components/data/list-query";
import { UsersPage } from "@/components/people/users-page";

export const generateMetadata = titled("shell.nav.users");

export default async function Page(props: PageProps) {
  return (
    <Prefetched views={{ users: listQuery(await queryOf(props)), firstSteps: {} }}>
      <UsersPage />
    </Prefetched>
  );
}
