import type { Metadata } from "next";
import { nameOf, queryOf, type PageProps } from "@/app/_server/page";
import { Prefetched } from "@/app/_server/prefetched";
import { listQuery } from "@/components/data/list-query";
import { RolePage } from "@/components/people/role-page";

export const generateMetadata = async ({ params }: PageProps): Promise<Metadata> => ({ title: (await params).name });

export default async function Page(props: PageProps) {
  const name = await nameOf(props);
  const members = { role: name, ...listQuery(await queryOf(props)) };
  return (
    <Prefetched
      views={{ role: { name }, members, roleGroup: { role: name }, holderRights: { holder: { kind: "role", name } } }}
    >
      <RolePage name={name} />
    </Prefetched>
  );
}
