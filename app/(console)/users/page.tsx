import { queryOf, titled, type PageProps } from "@/app/_server/page";
import { Prefetched } from "@/app/_server/prefetched";
import { UsersPage } from "@/components/people/users-page";
import { usersQuery } from "@/components/people/users-query";

export const generateMetadata = titled("shell.nav.users");

export default async function Page(props: PageProps) {
  return (
    <Prefetched views={{ users: usersQuery(await queryOf(props)), departments: {}, firstSteps: {} }}>
      <UsersPage />
    </Prefetched>
  );
}
