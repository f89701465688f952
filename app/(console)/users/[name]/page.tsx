import { nameOf, titledByName, type PageProps } from "@/app/_server/page";
import { Prefetched } from "@/app/_server/prefetched";
import { UserPage } from "@/components/people/user-page";

export const generateMetadata = titledByName;

export default async function Page(props: PageProps) {
  const name = await nameOf(props);
  return (
    <Prefetched views={{ user: { name }, holderRights: { holder: { kind: "user", name } } }}>
      <UserPage name={name} />
    </Prefetched>
  );
}
