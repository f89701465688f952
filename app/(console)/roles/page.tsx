import { queryOf, titled, type PageProps } from "@/app/_server/page";
import { Prefetched } from "@/app/_server/prefetched";
import { listQuery } from "@/components/data/list-query";
import { RolesPage } from "@/components/people/roles-page";

export const generateMetadata = titled("shell.nav.roles");

export default async function Page(props: PageProps) {
  return (
    <Prefetched views={{ roles: listQuery(await queryOf(props)) }}>
      <RolesPage />
    </Prefetched>
  );
}
