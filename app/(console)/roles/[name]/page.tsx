import { nameOf, titledByName, type PageProps } from "@/app/_server/page";
import { Prefetched } from "@/app/_server/prefetched";
import { RolePage } from "@/components/people/role-page";

export const generateMetadata = titledByName;

export default async function Page(props: PageProps) {
  const name = await nameOf(props);
  return (
    <Prefetched views={{ role: { name }, roleGroup: { role: name }, holderRights: { holder: { kind: "role", name } } }}>
      <RolePage name={name} />
    </Prefetched>
  );
}
